// Reads one file from standard input with the built readers, and prints what came of it and what it cost.
import { readFileSync } from 'node:fs';
import { FaultyMessage } from '../../dist/messages/fault.js';
import { ELIGIBLE_ASSETS } from '../../dist/messages/reference-data/eligible-assets.js';
import { PRICES } from '../../dist/messages/reference-data/market-data.js';
import { FaultyTable } from '../../dist/messages/tables/problems.js';
import { readTable } from '../../dist/messages/tables/table.js';
import { parseXml } from '../../dist/messages/xml/parse.js';

const READERS = {
  prices: (file) => readTable(file, PRICES, {}).rows.length,
  assets: (file) => readTable(file, ELIGIBLE_ASSETS, {}).rows.length,
  xml: (file) => parseXml(file).children.length,
};

function outcomeOf(file) {
  try {
    return { rows: READERS[process.argv[2]](file) };
  } catch (error) {
    if (error instanceof FaultyTable || error instanceof FaultyMessage) return { refusal: error.message };
    throw error;
  }
}

const outcome = outcomeOf(readFileSync(0));
const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
// On Linux, maxRSS begins at the size of the parent that this process was forked from.
const peakKibibytes =
  process.platform === 'linux' ? /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1] : maxRSS;
console.log(
  JSON.stringify({
    ...outcome,
    seconds: (userCPUTime + systemCPUTime) / 1e6,
    mebibytes: peakKibibytes / 1024,
  }),
);
