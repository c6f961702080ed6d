// Puts the page together, once all of its records have been read.

function fileLink(name) {
    return html('a', {href: name}, name);
}

function describeRun(run) {
    return [`${run.product} started on `,
        new Date(run.started).toLocaleString('en-GB', {dateStyle: 'long', timeStyle: 'short'}), ', and read ',
        named(run.input), ' with ', html('code', {}, run.options), '. ',
        run.outcome ? `It ended with ${run.outcome}. ` : !run.unfinished && 'It was stopped. ',
        run.table && ['Its numbers are in ', fileLink(run.table), '.']];
}

function drawRuns({runs, images, earlierPages}) {
    const latest = runs[runs.length - 1];
    const title = runs.some(run => run.name !== latest.name || run.denoises !== latest.denoises)
        ? 'The results in this folder' : `${latest.denoises ? 'Denoising' : 'Smoothing'} of ${latest.name}`;
    const open = runs.filter(run => run.unfinished);
    document.title = title + ' - GPF report';
    byId('run').replaceChildren();
    fill(byId('run'), {}, [
        html('h1', {}, title),
        html('p', {class: 'hint'}, describeRun(latest)),
        runs.length > 1 && html('details', {id: 'runs', class: 'hint'},
            html('summary', {}, `The page also has the results of ${counted(runs.length - 1, 'other run')}.`),
            html('ul', {}, runs.slice(0, -1).map(run => html('li', {}, describeRun(run))))),
        earlierPages.length > 0 && html('p', {id: 'earlier', class: 'hint'}, 'Earlier versions wrote ',
            separated(earlierPages.map(fileLink), ', '), '.'),
        open.length > 0 && html('p', {class: 'banner'},
            open.length > 1 ? `${open.length} runs have not ended: they are still going, or were stopped. They have `
                : 'A run has not ended: it is still going, or it was stopped. It has ',
            `${counted(open.reduce((sum, run) => sum + run.inputs, 0), 'input')}, and the page shows `
            + `${counted(images.length, 'image')} so far. Reload it to see if there are more.`),
        html('p', {id: 'counts'}, Object.keys(KINDS).map(kind => [kind, images.filter(KINDS[kind].holds).length])
            .filter(([, count]) => count > 0).map(([kind, count]) => tag(kind, count))),
    ]);
}

function drawMethods({images, methods}, gallery) {
    const results = images.filter(KINDS.done.holds);
    const among = paragraphs => {
        const outputs = new Set(paragraphs.flatMap(paragraph => paragraph.outputs));
        return image => outputs.has(image.output);
    };
    const told = among(methods);
    const untold = results.filter(image => !told(image));
    const link = some => gallery.link(counted(some.length, 'result'), 'Results of one method', some);
    fill(byId('methods'), {}, [
        results.length === 0 && html('p', {}, 'No image has been finished.'),
        methods.length > 1 && html('p', {class: 'warned'}, 'The results were not all made alike.'),
        methods.map(paragraph => [(methods.length > 1 || untold.length > 0)
            && html('p', {}, 'This is for ', link(results.filter(among([paragraph]))), '.'),
        html('blockquote', {}, paragraph.text)]),
        untold.length > 0 && html('p', {}, 'There is no paragraph for ', link(untold), ', whose run has not ended or '
            + 'did not record all that one needs. In Fiji, Image > Show Info tells how a result was made.'),
    ]);
}

document.addEventListener('DOMContentLoaded', () => {
    const report = readReport(byId('records') ? byId('records').textContent : '');
    if (report.runs.length === 0) {
        document.body.append(html('p', {class: 'banner'}, 'This run was stopped before it began.'));
        return;
    }
    const gallery = new Gallery(report);
    drawRuns(report);
    drawAttention(report, gallery);
    drawNoise(report, gallery);
    drawPlates(report, gallery);
    drawNotes(report, gallery);
    drawMethods(report, gallery);
    document.querySelector('main').hidden = false;
});
