// Makes elements and words. Children that are strings become text, so no name or message is ever read as markup.

function fill(element, attributes, children) {
    for (const [name, value] of Object.entries(attributes)) {
        if (typeof value === 'function') {
            element.addEventListener(name, value);
        } else if (value !== false) {
            element.setAttribute(name, value);
        }
    }
    children.flat(Infinity).filter(Boolean).forEach(child => element.append(child));
    return element;
}

function html(tag, attributes, ...children) {
    return fill(document.createElement(tag), attributes, children);
}

function svg(tag, attributes, ...children) {
    return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

function byId(id) {
    return document.getElementById(id);
}

// A name must not turn the direction of the words around it.
function named(text) {
    return html('bdi', {}, text);
}

function separated(items, separator) {
    return items.map((item, index) => [index > 0 && separator, item]);
}

// Calls back with the index of what is chosen: at once, and after each change. One item is no choice.
function chooser(label, items, first, chosen) {
    chosen(first);
    return items.length > 1 && html('label', {}, label + ' ',
        html('select', {change: event => chosen(event.target.selectedIndex)},
            items.map((item, index) => html('option', {selected: index === first}, item))));
}

function rounded(value, digits = 3) {
    return String(Number(value.toPrecision(digits)));
}

function counted(count, noun) {
    return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

function channelName(index, name) {
    return `Channel ${index + 1}${name ? ` (${name})` : ''}`;
}

function tag(kind, count) {
    return html('span', {class: 'tag ' + kind}, count === undefined ? '' : count + ' ', KINDS[kind].words);
}

function oddness(own) {
    return own.noise > 0 ? `${rounded(own.relative, 2)} times the noise of the others at like brightness` : 'no noise';
}

function whyNoPictures(image) {
    return image.pictureFailure || !image.size && image.status === 'done' && 'Its run took no pictures. To get them, '
        + 'run its input again with the report with pictures, and skip the results that exist.';
}
