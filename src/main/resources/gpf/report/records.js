// Reads the records at the end of the page, and finds the images whose noise is odd.

// An image is odd if its noise is further from the usual than this factor, and than so many robust deviations.
const LEAST_ODD_FACTOR = 1.3;
const ODD_DEVIATIONS = 4;
const LEAST_TO_COMPARE = 3;
const DEVIATION_PER_MEDIAN_DISTANCE = 1.4826;

function readReport(text) {
    const report = {run: null, images: [], methods: null, end: null};
    // What follows the last line break is a record that a killed run did not finish.
    for (const line of text.split('\n').slice(0, -1)) {
        const record = line.startsWith('{') ? JSON.parse(line) : {};
        if (record.image) {
            report.images.push({warnings: [], notes: [], channels: [], ...record.image});
        } else {
            Object.assign(report, record);
        }
    }
    report.images.sort((a, b) => a.position - b.position || a.series - b.series);
    report.images.forEach((image, index) => Object.assign(image, {index}));
    report.channels = compareNoise(report.images);
    return report;
}

// Pairs of a key and its items. An item may have any number of keys.
function grouped(items, keysOf) {
    const groups = new Map();
    for (const item of items) {
        for (const key of keysOf(item)) {
            groups.set(key, groups.get(key) || []);
            groups.get(key).push(item);
        }
    }
    return [...groups];
}

function median(values) {
    const sorted = Float64Array.from(values).sort();
    return (sorted[sorted.length - 1 >> 1] + sorted[sorted.length >> 1]) / 2;
}

// For each channel number: its images, their usual noise, and the factor beyond which one of them is odd.
function compareNoise(images) {
    const channels = [];
    for (const image of images) {
        image.channels.forEach((own, index) => {
            channels[index] = channels[index] || {index, images: []};
            if (own.noise !== undefined) {
                channels[index].images.push(image);
            }
        });
    }
    for (const channel of channels) {
        const all = channel.images.map(image => image.channels[channel.index]);
        const logs = all.filter(own => own.noise > 0).map(own => Math.log(own.noise));
        const middle = median(logs);
        channel.name = all.length && all.every(own => own.name === all[0].name) ? all[0].name : undefined;
        channel.usual = logs.length ? Math.exp(middle) : 0;
        if (all.length >= LEAST_TO_COMPARE && 2 * logs.length > all.length) {
            channel.factor = Math.max(LEAST_ODD_FACTOR, Math.exp(ODD_DEVIATIONS * DEVIATION_PER_MEDIAN_DISTANCE
                * median(logs.map(log => Math.abs(log - middle)))));
            all.forEach(own => {
                own.oddness = Math.abs(Math.log(own.noise) - middle);
                own.odd = own.oddness > Math.log(channel.factor);
            });
        }
    }
    return channels;
}

// What can be said of an image, the gravest first.
const KINDS = {
    failed: {words: 'failed', holds: image => image.status === 'failed'},
    cancelled: {words: 'cancelled', holds: image => image.status === 'cancelled'},
    warned: {words: 'with a warning', holds: image => image.warnings.length > 0},
    odd: {words: 'with odd noise', holds: image => image.channels.some(own => own.odd)},
    skipped: {words: 'skipped', holds: image => image.status === 'skipped'},
    done: {words: 'done', holds: image => image.status === 'done'},
};
