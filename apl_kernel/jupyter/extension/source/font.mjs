// Cuts DejaVu Sans Mono down to what APL and J code and their output need. Letters and box lines
// are kept with the glyphs because columns align only when one font draws them all.
import { copyFile, readFile, writeFile } from "node:fs/promises";
import subsetFont from "subset-font";

const DEJAVU = "node_modules/dejavu-fonts-ttf";
const RANGES = [
  [0x0020, 0x017f], // Latin
  [0x0391, 0x03c9], // Greek
  [0x2010, 0x203a], // punctuation
  [0x2190, 0x2195], // arrows
  [0x2200, 0x22ff], // mathematics
  [0x2308, 0x230b], // ceiling and floor
  [0x2336, 0x237a], // APL
  [0x2395, 0x2395], // quad
  [0x2500, 0x25cf], // box lines, blocks and shapes
];

const steps = {
  async subset() {
    const characters = RANGES.flatMap(([first, last]) =>
      Array.from({ length: last - first + 1 }, (_, offset) => String.fromCodePoint(first + offset)),
    );
    const whole = await readFile(`${DEJAVU}/ttf/DejaVuSansMono.ttf`);
    const part = await subsetFont(whole, characters.join(""), { targetFormat: "woff2" });
    await writeFile("style/mono.woff2", part);
  },
  licence: () => copyFile(`${DEJAVU}/LICENSE`, "built/FONT-LICENSE"),
};

await steps[process.argv[2]]();
