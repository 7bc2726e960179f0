// Compiles a.typ, and prints the seconds that took, without those of starting Node and loading fonts.
const { NodeCompiler } = require("@myriaddreamin/typst-ts-node-compiler");

const compiler = NodeCompiler.create({ workspace: process.cwd() });
const began = performance.now();
require("node:fs").writeFileSync("typst.pdf", compiler.pdf({ mainFilePath: `${process.cwd()}/a.typ` }));
console.log((performance.now() - began) / 1000);
