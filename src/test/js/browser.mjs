// Drives headless Chromium for gpf.cli.Browser. It answers each line, a JSON list of a step and its arguments, with one.
import { execSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { createInterface } from 'node:readline';

const { chromium } = createRequire(process.cwd() + '/target/node/')('playwright-core');
const browser = await chromium.launch({
    executablePath: execSync('command -v chromium').toString().trim(),
    // No name resolves, so the browser reaches no address, whatever a page asks for.
    args: ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND'],
});
const page = await browser.newPage({ viewport: { width: 1200, height: 900 } });
const requests = [];
const faults = [];
page.on('request', request => requests.push(request.url()));
page.on('requestfailed', request => request.failure().errorText.includes('ABORTED') || faults.push(request.url()));
page.on('pageerror', error => faults.push(error.stack));
page.on('console', message => faults.push(message.text()));
page.on('dialog', dialog => faults.push('a dialog opened') && dialog.dismiss());

const steps = {
    open: address => page.goto(address).then(() => null),
    evaluate: expression => page.evaluate(expression),
    click: selector => page.locator(selector).first().click(),
    type: (selector, text) => page.fill(selector, text),
    choose: (selector, label) => page.selectOption(selector, { label }),
    shoot: path => page.screenshot({ path, fullPage: true }).then(() => null),
    back: () => page.goBack().then(() => null),
    print: path => page.pdf({ path, format: 'A4' }).then(() => null),
    requests: () => requests.splice(0),
    faults: () => faults.splice(0),
};
for await (const line of createInterface({ input: process.stdin })) {
    const [step, ...rest] = JSON.parse(line);
    try {
        console.log(JSON.stringify({ value: await steps[step](...rest) ?? null }));
    } catch (error) {
        console.log(JSON.stringify({ error: error.message }));
    }
}
await browser.close();
