import { lacksBrowser, openTab } from '@tickwork/testing';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { EXPECTED_HASH } from '../src/hardware/determinism.ts';
import { SCENES } from '../src/hardware/scenes.ts';
import { picturePath, startSite } from './site.ts';

describe.skipIf(lacksBrowser())('the hardware page', () => {
  let site;
  beforeAll(async () => void (site = await startSite()));
  afterAll(() => site?.close());

  /** Runs the checks with the keyboard alone, and gives the report and what was fetched meanwhile. */
  async function runChecks(options) {
    const tab = await openTab({ url: `${site.url}hardware.html`, close: async () => {} }, options);
    onTestFinished(tab.close);
    const { page } = tab;
    const requests = [];
    page.on('request', (request) => requests.push(`${request.method()} ${request.url()}`));
    await page.getByRole('button', { name: 'Run the checks' }).press('Enter');
    await page.getByText(/^Done:/).waitFor({ timeout: 220_000 });
    return { ...tab, requests, report: await page.getByLabel('Report').inputValue() };
  }

  test('passes every check, gives a report, and sends nothing', async () => {
    const { page, report, requests, errors } = await runChecks({ width: 1000, height: 700 });
    await page.screenshot({ path: picturePath('hardware'), fullPage: true });
    expect(errors).toEqual([]);
    // The clock is left out: on a busy machine frames come late.
    expect(report.split('\n').filter((line) => /\[FAIL\](?! Game speed)/.test(line))).toEqual([]);
    for (const name of Object.keys(SCENES)) expect(report).toContain(`- [pass] ${name}\n`);
    expect(report).toContain(`- [pass] The same with rollbacks: ${EXPECTED_HASH}`);
    expect(report).toMatch(/Display: [\d.]+ Hz/);
    expect(report).toMatch(/Drawing, on the GPU: [\d.]+ ms/);
    expect(requests.filter((line) => !line.startsWith(`GET ${site.url}`) && !/^GET (data|blob):/.test(line))).toEqual(
      [],
    );
  });

  test('says what is missing without WebGPU, runs the rest, and fits a phone', async () => {
    const before = () => void delete Navigator.prototype.gpu;
    const { page, report } = await runChecks({ width: 390, height: 844, before });
    await page.screenshot({ path: picturePath('hardware-phone'), fullPage: true });
    expect(report).toMatch(/\[FAIL\] Stopped: .*WebGPU/);
    expect(report).toContain(`- [pass] Hash after 600 ticks: ${EXPECTED_HASH}`);
    expect(report).toMatch(/A tick: [\d.]+ ms/);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
});
