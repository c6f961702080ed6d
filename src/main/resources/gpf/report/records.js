// Reads the records at the end of the page. Their keys are the fields of RunEntry and ImageRecord.

const BY_NAME = new Intl.Collator('en', {numeric: true}).compare;

// A run adds its lines after those that the page was made with, so the last record of an image counts.
function readReport(text) {
    const [runs, images, methods, earlierPages] = [new Map(), new Map(), [], []];
    for (const record of text.split('\n').map(parsed)) {
        if (record.image) {
            images.set(JSON.stringify([record.image.output, !record.image.output && record.image.source,
                record.image.series]), record.image);
        } else if (record.run) {
            runs.set(record.run.id, record.run);
        }
        methods.push(...record.methods ? [record.methods] : []);
        earlierPages.push(...record.earlierPages || []);
    }
    const listed = [...images.values()].sort((a, b) => BY_NAME(a.file, b.file) || a.series - b.series);
    listed.forEach((image, index) => Object.assign(image, {index}));
    return {runs: [...runs.values()], images: listed, methods, earlierPages};
}

// A run may have been killed within a line, and on a network drive two may have written into one.
function parsed(line) {
    try {
        return JSON.parse(line) || {};
    } catch (damaged) {
        return {};
    }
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

// Each channel of each image, with its image and its number.
function channelsOf(images) {
    return images.flatMap(image => image.channels.map((own, index) => ({image, own, index})));
}

// For channels of one number.
function commonName(channels) {
    const [{own, index}] = channels;
    return channelName(index, channels.every(other => other.own.name === own.name) && own.name);
}

// What can be said of an image, the gravest first.
const KINDS = {
    failed: {words: 'failed', holds: image => image.status === 'failed'},
    cancelled: {words: 'cancelled', holds: image => image.status === 'cancelled'},
    warned: {words: 'with a warning', holds: image => image.warnings.length > 0},
    unlike: {words: 'with other settings', holds: image => Boolean(image.otherSettings)},
    odd: {words: 'with odd noise', holds: image => image.channels.some(own => own.odd)},
    skipped: {words: 'skipped', holds: image => image.status === 'skipped'},
    done: {words: 'done', holds: image => image.status === 'done'},
};
