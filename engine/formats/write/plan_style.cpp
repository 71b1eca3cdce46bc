#include "formats/write/plan.hpp"

namespace orthopack {

const std::string_view plan_style = R"css(
* { box-sizing: border-box }
[hidden] { display: none !important }
body { font: 16px/1.4 system-ui, sans-serif; color: #1a1a1a; background: #fff; margin: 0 auto; padding: 1em; max-width: 1600px;
  -webkit-print-color-adjust: exact; print-color-adjust: exact; -webkit-text-size-adjust: 100% }
#patterns { position: absolute; width: 0; height: 0 }
header { display: grid; grid-template-columns: minmax(0, 1fr) auto; align-items: center; gap: 0 1em; margin-bottom: .8em }
header p { grid-column: 1 / -1; margin: 0; color: #555 }
h1 { font-size: 1.8em; line-height: 1.2; margin: 0; overflow-wrap: anywhere }
h2 { font-size: 1.25em; margin: 1.1em 0 .3em } h3 { font-size: 1em; margin: .7em 0 .1em }
p { margin: .4em 0 } a { color: #0b57d0 }
button, select { font: inherit; min-height: 44px; max-width: 100%; padding: 0 .9em; color: inherit; background: #f3f3f3; border: 1px solid #888; border-radius: 6px }
button { cursor: pointer; touch-action: manipulation } button[aria-disabled="true"] { color: #999; cursor: default }
header, #overview, #all-parts { max-width: 62em }

.note { padding: .4em .8em; background: #fff6dd; border-left: 5px solid #c98a00; overflow-wrap: anywhere }
.proved { background: #e8f5e9; border-color: #2e7d32 } .warning { background: #fdecea; border-color: #b00020 }
#status { font-weight: bold; font-size: 1.1em }
#figures { display: flex; flex-wrap: wrap; gap: .5em; margin: .8em 0 }
#figures div { flex: 1 1 6.5em; padding: .4em .6em; border: 1px solid #ccc; border-radius: 6px }
dt, small, figcaption, .hint, th { color: #555 } dd { margin: 0 } dd b { display: block; font-size: 1.5em; overflow-wrap: anywhere }
small { display: block; line-height: 1.2 } figcaption, .hint { font-size: .8em }

table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums }
#overview table, #all-parts table { width: auto } #overview td, #overview th { padding-right: .9em }
th, td { text-align: left; vertical-align: baseline; padding: .2em .45em; border-bottom: 1px solid #ddd }
th { font-size: .85em; font-weight: 600; border-color: #888 }
.number { text-align: right; white-space: nowrap } .number:not(:last-child) { padding-right: .9em } .size, .sides { white-space: nowrap }
.name { white-space: pre-wrap; overflow-wrap: anywhere; unicode-bidi: isolate } td.name { min-width: 5em }
.letters { display: inline-block; min-width: 1.6em; padding: 0 .25em; text-align: center; border-radius: 3px }
.step { color: #b00020; font-weight: bold } .fence { font-weight: bold }

.layout { margin-top: 2em; border-top: 2px solid #1a1a1a } .layout h2 { margin: .4em 0 0 }
.times { margin-left: .4em; padding: 0 .5em; border: 2px solid; border-radius: 6px; white-space: nowrap }
figure { margin: 0 } figure svg { display: block; width: 100%; font-family: sans-serif }
.side { text-anchor: middle; white-space: pre } rect.grain { pointer-events: none }

#label-list { display: grid; grid-template-columns: repeat(auto-fill, 63.5mm); grid-auto-rows: 30mm; font-size: 10pt }
.label { display: flex; flex-direction: column; justify-content: space-between; padding: 2mm 3mm; line-height: 1.15; overflow: hidden;
  border: 1px dashed #999; break-inside: avoid }
.label > div { flex: none; overflow: hidden; white-space: nowrap; text-overflow: ellipsis }
.label .what { max-height: 2.35em; white-space: normal } .label .name { white-space: normal; font-weight: bold }
.label .dimensions { font-size: 1.3em; font-weight: bold } .label .dimensions small { display: inline; font-size: .65em; font-weight: normal }
.label .place { font-size: .8em }

@media screen {
  .layout { content-visibility: auto; contain-intrinsic-size: auto 900px }
  figure svg { max-height: 42vh }
  .with-steps { display: flex; flex-direction: column-reverse }
  .drawing:has(.stepper) { position: sticky; top: 0; z-index: 1; background: #fff; padding-bottom: .3em; border-bottom: 1px solid #ccc }
  .stepper { display: grid; grid-template-columns: auto minmax(0, 1fr) auto; gap: .6em; align-items: center; min-height: 4.3em }
  .stepper output { text-align: center; line-height: 1.25 } .stepper output b:not(.letters) { font-size: 1.25em; white-space: nowrap }
  .steps tbody tr { cursor: pointer } .steps td { padding-block: .4em }
  tr[aria-current], tr.highlight { background: #ffe98a } tr.done { color: #777 }
  .piece.highlight rect { stroke: #000; stroke-width: 5 }
  .shade { fill: #fff; fill-opacity: .72; fill-rule: evenodd; pointer-events: none }
  .fence-line { stroke: #0b57d0; stroke-width: 10 } .blade { stroke: #e00020; stroke-width: 7 }
}
@media screen and (max-width: 480px) {
  body { padding: .6em } table { font-size: .88em } th, td, .number:not(:last-child) { padding-inline: .25em } h1 { font-size: 1.4em }
  .sides { white-space: normal }
  .drawing:has(.stepper) figcaption { font-size: .65em } .stepper { font-size: .85em; height: 5.8em }
  .lists > div, #overview, #all-parts { overflow-x: auto }
}
@media screen and (min-width: 1000px), screen and (min-width: 700px) and (max-height: 500px) {
  .body { display: grid; grid-template-columns: minmax(0, 3fr) minmax(0, 2fr); gap: 1.5em; align-items: start }
  .drawing, .drawing:has(.stepper) { position: sticky; top: 0; border: 0 }
  figure svg { max-height: max(50vh, 100vh - 13em) }
}

@page { margin: 12mm 10mm }
@page a4-labels { size: A4; margin: 15.15mm 7.2mm 10mm }
@page letter-labels { size: letter; margin: .5in .18in .4in }
@media print {
  body { font-size: 9.5pt; line-height: 1.25; padding: 0 1px; max-width: none }
  button, .controls, .stepper, .marks { display: none } a { color: inherit; text-decoration: none }
  th, td { padding: .12em .35em } tr, figure, .note { break-inside: avoid } h2, h3, .sheet, .trim { break-after: avoid }
  .layout, #all-parts, #labels { break-before: page; margin: 0; border: 0 } .layout h2 { font-size: 1.6em }
  figure svg { max-height: 135mm }
  .gives { min-width: 6.6em } .lists { margin-top: .7em } .lists td, .lists th { padding-inline: .3em } .lists > :first-child h3, .beside h3 { margin-top: 0 } thead { break-inside: avoid }
  .beside { display: grid; grid-template-columns: auto auto; gap: 5mm; font-size: 8.5pt } .beside p { contain: inline-size }
  #overview .long { columns: 2; column-gap: 8mm } #overview .long table { width: 100% }
  .flowing { columns: 2; column-gap: 5mm; font-size: 8pt }
  .tall .body { display: grid; grid-template-columns: 46% minmax(0, 1fr); gap: 4mm; align-items: start }
  .tall figure svg { max-height: 210mm } .tall .lists { display: block; columns: auto } .tall .cuts { margin-top: .7em }
  #labels:not(.made), [data-printing="plan"] #labels, [data-printing="labels"] > :not(#labels), [data-printing="labels"] #labels h2 { display: none }
  [data-printing="labels"] #labels { break-before: auto }
  [data-printing="labels"] { padding: 0 }
  #label-list { grid-template-columns: repeat(3, minmax(0, 1fr)) }
  [data-printing="labels"] #label-list:not(.plain) .label { border: 0 }
  [data-printing="labels"] #label-list.a4 { page: a4-labels; grid: auto-flow 38.1mm / repeat(3, 63.5mm); column-gap: 2.5mm }
  [data-printing="labels"] #label-list.a4 .label { padding-block: 5mm }
  [data-printing="labels"] #label-list.letter { page: letter-labels; grid: auto-flow 1in / repeat(3, 2.625in); column-gap: .125in }
}
)css";

}  // namespace orthopack
