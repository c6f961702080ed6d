// The plots of the noise across files, one for each channel, on a logarithmic axis.

const PLOT = {width: 540, height: 210, left: 48, right: 532, top: 10, bottom: 168, floor: 180, inset: 12};
const PLOTS_AT_ONCE = 4;
const MOST_LABELS = 5;
const LONGEST_LABEL = 32;
const MOST_TICKS = 7;

function logTicks(low, high) {
    const ticks = [];
    const steps = high / low < 8 ? [1, 1.5, 2, 3, 5, 7] : high / low < 150 ? [1, 2, 5] : [1];
    for (let power = Math.floor(Math.log10(low)); power <= Math.log10(high); power++) {
        ticks.push(...steps.map(step => step * 10 ** power).filter(tick => tick >= low && tick <= high));
    }
    return ticks.filter((tick, index) => index % Math.ceil(ticks.length / MOST_TICKS) === 0);
}

// The oddest first, and none on top of another.
function oddLabels(points) {
    const labelled = [];
    for (const point of points.filter(each => each.own.odd).sort((a, b) => b.own.oddness - a.own.oddness || 0)) {
        if (labelled.length < MOST_LABELS && labelled.every(other => Math.abs(other.y - point.y) > 14)) {
            labelled.push(point);
        }
    }
    return labelled.map(({x, y, image: {label}}) => svg('text', {class: 'odd', y: y + 4,
        x: x + (x > PLOT.width / 2 ? -9 : 9), 'text-anchor': x > PLOT.width / 2 ? 'end' : 'start'},
    label.length > LONGEST_LABEL ? '\u2026' + label.slice(-LONGEST_LABEL) : label));
}

function noisePlot(report, channel, gallery) {
    const {left, right, top, bottom, floor, inset} = PLOT;
    const usual = channel.usual || 1;
    const noises = channel.images.map(image => image.channels[channel.index].noise).filter(noise => noise > 0);
    const low = noises.reduce((a, b) => Math.min(a, b), usual / 1.5) / 1.2;
    const high = noises.reduce((a, b) => Math.max(a, b), usual * 1.5) * 1.2;
    const xOf = image => left + inset + (right - left - 2 * inset) * image.index / (report.images.length - 1);
    const yOf = noise => noise > 0
        ? bottom - (bottom - top) * Math.max(0, Math.min(1, Math.log(noise / low) / Math.log(high / low))) : floor;
    const points = channel.images.map(image => ({image, own: image.channels[channel.index], x: xOf(image),
        y: yOf(image.channels[channel.index].noise)}));
    const dots = (odd, size) => svg('path', {class: odd ? 'dots odd' : 'dots', 'stroke-width': size,
        d: points.filter(point => Boolean(point.own.odd) === odd).map(({x, y}) => `M${x} ${y}h0`).join('')});
    const unit = channel.images.every(image => image.unit === channel.images[0].unit) ? channel.images[0].unit : '';
    const caption = html('figcaption', {}, channel.factor ? `The usual noise is ${rounded(channel.usual)} ${unit}.`
        : 'There is no band, because too few images have noise to say what is usual.');
    const nearest = event => {
        const at = new DOMPoint(event.clientX, event.clientY)
            .matrixTransform(event.currentTarget.getScreenCTM().inverse());
        const distance = point => Math.hypot(point.x - at.x, point.y - at.y);
        return points.reduce((a, b) => distance(a) < distance(b) ? a : b);
    };
    const resting = caption.textContent;
    return html('figure', {}, report.channels.length > 1 && html('h3', {}, channelName(channel.index, channel.name)),
        svg('svg', {viewBox: `0 0 ${PLOT.width} ${PLOT.height}`, role: 'img', 'aria-label': 'The noise of each image',
            mouseleave: () => caption.replaceChildren(resting),
            mousemove: event => {
                const {image, own} = nearest(event);
                caption.replaceChildren(named(image.label), `: ${rounded(own.noise)} ${image.unit}`);
            },
            click: event => {
                const {image} = nearest(event);
                gallery.showOnly(image.label, [image]);
            }},
        channel.factor && svg('rect', {class: 'usual', x: left, width: right - left, y: yOf(usual * channel.factor),
            height: yOf(usual / channel.factor) - yOf(usual * channel.factor)}),
        [...noises.length ? logTicks(low, high) : [], ...noises.length < points.length ? [0] : []].map(tick => [
            svg('line', {class: 'grid', x1: left, x2: right, y1: yOf(tick), y2: yOf(tick)}),
            svg('text', {x: left - 6, y: yOf(tick) + 4, 'text-anchor': 'end'}, rounded(tick, 2))]),
        svg('path', {class: 'lost', d: report.images.filter(KINDS.failed.holds)
            .map(image => `M${xOf(image) - 4} ${floor - 4}l8 8m0 -8l-8 8`).join('')}),
        dots(false, points.length > 1000 ? 2 : points.length > 100 ? 4 : 7), dots(true, 10), oddLabels(points),
        svg('text', {x: (left + right) / 2, y: PLOT.height - 6, 'text-anchor': 'middle'},
            `images 1 to ${report.images.length}, in the order of the input`)),
        caption);
}

function drawNoise(report, gallery) {
    const channels = report.channels.filter(channel => channel.images.length > 1);
    if (channels.length === 0) {
        byId('noise').hidden = true;
        return;
    }
    const plots = html('div', {class: 'plots'});
    const groups = [];
    for (let first = 0; first < channels.length; first += PLOTS_AT_ONCE) {
        groups.push(channels.slice(first, first + PLOTS_AT_ONCE));
    }
    const withOdd = groups.findIndex(group => group.some(channel => channel.images
        .some(image => image.channels[channel.index].odd)));
    fill(byId('noise'), {}, [
        html('p', {class: 'hint'}, 'Each dot is the noise of one input, and a red cross is one that failed. A dot '
            + 'outside the shaded band is odd: that image may be much brighter or dimmer than the rest, or have been '
            + 'taken with other settings. Click a dot to see its image.'),
        chooser('Channels', groups.map(group => `${group[0].index + 1} to ${group[group.length - 1].index + 1}`),
            Math.max(0, withOdd),
            chosen => plots.replaceChildren(...groups[chosen].map(channel => noisePlot(report, channel, gallery)))),
        plots,
    ]);
}
