// A team's face. It has the features of every mood, and cast.css shows those that `data-mood` names.

const SVG = "http://www.w3.org/2000/svg";

/** What tells the first teams apart: a mortarboard, a light bulb and a cap. */
const HATS = [
  `<path class="dark" d="M18 20v7q14 6 28 0v-7z"/><path class="dark" d="M32 6 60 16 32 26 4 16z"/>
   <path class="tassel" d="M32 16l21 3v9"/>`,
  `<circle class="bulb" cx="32" cy="9" r="7"/><path class="dark" d="M28 15h8v7h-8z"/>
   <path class="tassel" data-in="keen straining happy" d="M20 6l-5-3M44 6l5-3M20 13l-5 2M44 13l5 2"/>`,
  `<path class="dark" d="M12 30q2-17 20-17t20 17z"/><path class="dark" d="M40 25h21q2 5-3 5H40z"/>`,
];

const FEATURES = `
  <path data-in="asleep" d="M20 43q4 4 8 0M36 43q4 4 8 0M29 54h6"/>
  <path data-in="asleep" class="snore" d="M52 22h6l-6 7h6M57 11h5l-5 6h5"/>
  <path data-in="drowsy" d="M19 41h10M35 41h10M27 54h10"/>
  <path data-in="drowsy" class="dark" d="M21 41a3 3 0 0 0 6 0M37 41a3 3 0 0 0 6 0"/>
  <path data-in="awake keen straining sad" class="eyes" d="M24 43v.1M40 43v.1"/>
  <path data-in="awake" d="M26 52q6 4 12 0"/>
  <path data-in="keen" d="M20 36l8 2M44 36l-8 2M24 51q8 8 16 0"/>
  <path data-in="straining" d="M19 35l9 4M45 35l-9 4"/>
  <path data-in="straining" class="teeth" d="M24 50h16v6H24zM29 50v6M35 50v6"/>
  <path data-in="straining" class="sweat" d="M57 30q6 9 0 10-6-1 0-10M6 36q5 8 0 9-5-1 0-9"/>
  <path data-in="happy" d="M20 43q4-6 8 0M36 43q4-6 8 0"/>
  <path data-in="happy" class="dark" d="M23 49h18q-2 10-9 10t-9-10"/>
  <path data-in="sad" d="M20 38l8-3M44 38l-8-3M25 56q7-7 14 0"/>`;

export function face(agent: number, mood: string): SVGSVGElement {
  const picture = document.createElementNS(SVG, "svg");
  picture.setAttribute("viewBox", "0 0 64 70");
  picture.setAttribute("class", `face agent-${agent}`);
  picture.setAttribute("aria-hidden", "true");
  picture.dataset["mood"] = mood;
  picture.innerHTML = `<circle class="head" cx="32" cy="44" r="22"/>${HATS[agent] ?? ""}${FEATURES}`;
  return picture;
}
