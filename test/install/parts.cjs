// Run by .ci/install beside the packed nmrsh: each part that needs a file or a package of its own.
const assert = require("node:assert/strict");
const { readFileSync, writeFileSync } = require("node:fs");
const { createSession, readTable } = require("nmrsh");

const SIGNATURES = { png: "PNG", pdf: "%PDF", svg: "<svg", tif: "II*", webp: "WEBP" };

async function main() {
  const threads = [];
  process.on("worker", (thread) => threads.push(thread.on("error", assert.ifError)));
  const session = await createSession({ jobs: 2, onMessage: () => undefined });

  const peaks = session.simulate({ shape: [512, 1024], peaks: 400, planes: 2 });
  const fits = session.fitClusters(peaks, { lineshape: "V", jackKnifeSampleErrors: true });
  assert.ok(fits.length >= 800);

  session.run("simulate -shape {64 128} -peaks 5; specWrite a.ft2; specWrite b.ucsf");
  for (const [ending, signature] of Object.entries(SIGNATURES)) {
    session.plot({ out: `figure.${ending}` });
    assert.ok(readFileSync(`figure.${ending}`).subarray(0, 200).includes(signature), ending);
  }

  const counts = session.batch("pick-series", ["a.ft2", "b.ucsf"], { out: "counts.csv" });
  assert.deepEqual(counts.column("File"), ["a.ft2", "b.ucsf"]);

  writeFileSync("old.csv", Buffer.from("name,x\nconcentra\xe7\xe3o \xb5,1\n", "latin1"));
  assert.deepEqual(readTable("old.csv").column("name"), ["concentração µ"]);

  await new Promise((resolve) => setTimeout(resolve, 100));
  assert.ok(threads.length > 0, "the fit started a thread");
  assert.ok(threads[0].threadId > 0, "which is still alive");
}

void main();
