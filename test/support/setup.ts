import fc from 'fast-check';

// One seed for every property test, so that a failure can be repeated.
fc.configureGlobal({ seed: 162 });

// A proxy of this machine's would come between the tests and their own servers.
for (const name of Object.keys(process.env)) if (/^(https?|all|no)_proxy$/i.test(name)) delete process.env[name];

// The default terrain falls back on a worldwide service. `fetch` refuses this port, so no test can reach a real one.
for (const service of ['AWS', 'MAPTERHORN', 'GSI']) {
  process.env[`SHIMAKAGE_${service}_URL`] = 'http://127.0.0.1:1/{z}/{x}/{y}.png';
}
process.env.SHIMAKAGE_OPENFREEMAP_URL = 'http://127.0.0.1:1/styles/positron';
process.env.SHIMAKAGE_WORLDCOVER_URL = 'http://127.0.0.1:1/{tile}.tif';
