// Puts the page together, once all of its records have been read.

function drawRun({run, images, end}) {
    const title = `${run.denoises ? 'Denoising' : 'Smoothing'} of ${run.name}`;
    const link = name => html('a', {href: name}, name);
    document.title = title + ' - GPF report';
    byId('run').replaceChildren();
    fill(byId('run'), {}, [
        html('h1', {}, title),
        html('p', {class: 'hint'}, `${run.product} started on `,
            new Date(run.started).toLocaleString('en-GB', {dateStyle: 'long', timeStyle: 'short'}), '. It read ',
            named(run.input), ' and wrote ', named(run.output), '. ',
            run.links.table && ['All numbers are in ', link(run.links.table), '.']),
        !end && html('p', {class: 'banner'}, 'This run has not ended: it is still going, or it was stopped. '
            + `It has ${counted(run.inputs, 'input')}, and the page shows ${counted(images.length, 'image')} so far. `
            + 'Reload it to see if there are more.'),
        html('p', {id: 'counts'}, Object.keys(KINDS).map(kind => [kind, images.filter(KINDS[kind].holds).length])
            .filter(([, count]) => count > 0).map(([kind, count]) => tag(kind, count))),
        images.some(KINDS.skipped.holds) && run.links.earlier.length > 0 && html('p', {id: 'earlier'},
            'Skipped images have no pictures here. Earlier runs have theirs in ',
            separated(run.links.earlier.map(link), ', '), '.'),
    ]);
}

function drawMethods({run, images, methods}) {
    fill(byId('methods'), {}, [
        methods ? html('blockquote', {}, methods) : html('p', {}, 'No image has been finished in this run.'),
        html('p', {class: 'hint'}, methods && images.some(KINDS.skipped.holds)
            && 'This tells nothing of the skipped images, which may have been made with other options. ',
        'The options were ', html('code', {}, run.options), '.'),
    ]);
}

document.addEventListener('DOMContentLoaded', () => {
    const report = readReport(byId('records') ? byId('records').textContent : '');
    if (!report.run) {
        document.body.append(html('p', {class: 'banner'}, 'This run was stopped before it began.'));
        return;
    }
    const gallery = new Gallery(report);
    drawRun(report);
    drawAttention(report, gallery);
    drawNoise(report, gallery);
    drawPlates(report, gallery);
    drawNotes(report, gallery);
    drawMethods(report);
    document.querySelector('main').hidden = false;
});
