// Stylesheets made of the pieces that a minifier is likeliest to get wrong, valid and not, with random gaps.
const { createRandom } = require("../support/random");

// In the pieces below, `_` stands for a gap that may be empty, and a space for one that is mostly not.
const GAPS = [
  " ",
  " ",
  " ",
  "  ",
  "\n  ",
  "\r\n",
  "\t",
  " /* note */ ",
  "/**/ ",
  " /*;}*/",
  "/**/",
  "/*! a */ ",
];

const COMPOUNDS = String.raw`.a | .b | .c | p | u | a | b | * | #one | .a.b | .\31 | .\31 0 | .sm\:a | .a-- | -- | p_:first-child
  | :is(_.a_,_.b_>_p_) | :not(_.c .a_) | :where(u_+_a) | :has(_>_.b) | [title_=_"a  b"_] | [class_~_=_a] | [title="A  B" i]
  | :nth-child(_2n_+_1_) | :nth-child(+_2) | :nth-child(_-n_+_3 of .a) | .a::before | .b:_hover | ._a | :not_(.a) | .é`;
const COMBINATORS = [" ", " ", "_>_", "_+_", "_~_", "_,_"];

const DECLARATIONS = String.raw`color:_#ff0000 | color:_rgb(_1_,_2_,_3_) | color:_rgb(0 0 0_/_33.33333%) | color:_rgb_(1,2,3)
  | color:_var(_--brand_,_blue_) | color:_V\41R(--brand_,_red) | color:_red\9 | color:_oklch(70% 0.1 200) | COLOR:_Green
  | line-height:_1.428571429 | font-size:_14px | font:_italic 12px_/_1.5 "A  B"_,_serif | font-family:_Open Sans_,_a\31 b
  | width:_calc(_100%_-_10px_) | width:_calc(1px_+_2px_*_3) | width:_calc(8px_/_2) | width:_min(_10px_,_5%_) | width:_1_px
  | margin:_0px -1px | margin:_1px_-2px | margin-top:_-_3px | margin-inline:_1px 2px | margin-left:_.5em | z-index:_1.0
  | translate:_5px 0 | transform:_rotate(1deg)_scale(_2_) | scale:_2 | translate:_none | rotate:_0.123456789turn
  | backdrop-filter:_blur(2px) | -webkit-backdrop-filter:_blur(3px) | height:_100vh | height:_100dvh | flex:_1 1 0px | flex:_1 1 0%
  | background:_url(_data:,/*a*/;b_) | background:_url("data:,a  )"_)_red | background:_linear-gradient(_red 0%_,_blue_)
  | content:_"a  /* b */ ;}" | content:_'\'  \2192 ' | content:_attr(_title_)_"é" | grid-template-areas:_"a  b"_"c  d"
  | grid-template-columns:_[_a b_]_1fr | grid-area:_1_/_2 | aspect-ratio:_16_/_9 | transition:_opacity 0s_,_color 0ms
  | --brand:_#ff0000 | --brand:_rgb(_0_,_128_,_0_) | --Text:_a  ,  0.50px | --Text:_{_a_:_b_;_} | --Text:_"a"_b | --empty:_
  | --empty:_/*!*/ /*!*/ | \-\-Text:_1 ,  2 | top:_var(--empty)_1px | left:_env(_nothing_,_2px_) | *zoom:_1 | color | color:_ | all:_unset
  | filter:_progid:DXImageTransform.Microsoft.gradient(_a=1_,_b=2_) | opacity:_0.50 | animation:_turn 1s paused | order:_+_1`;
const IMPORTANT = ["_!important", "_!_important", "_!IMPORTANT"];

const GROUPS = `@media (_min-width_:_1px_) | @media screen and_(min-width:1px)_,_print | @media not all and (400px_<_=_width)
  | @media_(odd_:_1) | @supports (_display_:_grid_) | @supports not_(a:b) | @supports selector(_a_>_b_) | @layer one | @layer_
  | @layer one_._two | @container (width_>_1px) | @container style(_--Text_:_a  ,  0.50px) | @scope_(.a)_to (.b) | @unknown x`;
const STATEMENTS = `@layer two_,_one_; | ; | @font-face_{_font-family:_A;_unicode-range:_U+26_,_u+4??_,_U+0_-7F;_src:_local(_A_)_}
  | @keyframes turn_{_from_,_50.0%_{_top:_1px;_}_+_60%_{_top:_2px_}_to_{_top:_3px_}_} | <!-- | --> | --a:_b_;
  | @property --length_{_syntax:_"*";_inherits:_false;_initial-value:_a  ,  b;_} | @page :first_{_margin:_1in;_}`;

const listOf = (text) => text.split("|").map((piece) => piece.trim());

/** Elements that the selectors above match. */
const PAGE = `<div class="a" id="one" title="a  b"><p class="b">1</p><p class="a b 1">2</p><u class="c">3</u><a class="sm:a">4</a>
  <div class="c 10"><b class="a é">5</b><p class="a--"><b class="b">6</b></p></div></div><p class="b"><u>7</u><a class="a">8</a></p>`;

function randomStylesheet(seed) {
  const { below, chance, pick } = createRandom(seed);
  const several = (most, make) => Array.from({ length: 1 + below(most) }, make);
  const selector = () =>
    several(3, () => pick(listOf(COMPOUNDS))).reduce((left, right) => left + pick(COMBINATORS) + right);
  const declaration = () =>
    pick(listOf(DECLARATIONS)).replace(":", "_:") + (chance(0.15) ? pick(IMPORTANT) : "");
  const content = (depth) =>
    depth < 2 && chance(0.15) ? pick(["&_", "& ", ">_", ""]) + rule(depth + 1) : `${declaration()}_;`;
  const block = (depth) => several(6, () => content(depth)).join("_") + (chance(0.3) ? declaration() : "");
  const rule = (depth) => {
    if (depth === 0 && chance(0.1)) return pick(listOf(STATEMENTS));
    if (depth < 2 && chance(0.2))
      return `${pick(listOf(GROUPS))}_{_${several(3, () => rule(depth + 1)).join("_")}_}`;
    return `${selector()}_{_${block(depth)}_}`;
  };
  const sheet = `_${several(40, () => rule(0)).join("_")}_`;
  // Strings and unquoted URLs get only spaces, since a line break or a comment would break them.
  return sheet.replace(/"[^"]*"|'.*?[^\\]'|url\(_data[^)]*\)|[_ ]/g, (piece) => {
    if (piece.length > 1) return piece.replaceAll("_", " ");
    return piece === "_" && chance(0.5) ? "" : pick(GAPS);
  });
}

module.exports = { PAGE, randomStylesheet };
