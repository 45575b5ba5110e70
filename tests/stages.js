// Contests in stages, worked out by listing every outcome. The solver uses an integral instead.
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

/** Each agent's chance of having passed exactly 0, 1, 2 … stages. */
export const stopsOf = (chances) =>
  chances.map((row) =>
    [...row, 0].map(
      (next, k) => (1 - next) * row.slice(0, k).reduce((a, b) => a * b, 1),
    ),
  );

/** Lists how many stages each agent can have passed. */
const outcomesOf = (stops) =>
  stops.reduce(
    (lists, row) => lists.flatMap((list) => row.map((_, k) => [...list, k])),
    [[]],
  );

function sharesAt({ weights, tiers, reserve }, outcome) {
  const last = Math.max(...tiers.flat().filter((_, j) => weights.flat()[j]));
  const points = outcome.map((k, i) => weights[i][k - 1] ?? 0);
  const ranks = outcome.map((k, i) => (points[i] ? tiers[i][k - 1] : Infinity));
  const top = Math.min(...ranks);
  const counted = points.map((own, i) => (ranks[i] === top ? own : 0));
  const total = sum(counted) + (top === last ? reserve : 0);
  return counted.map((own) => own && own / total);
}

/** Each agent's expected share if it passes exactly 0, 1, 2 … stages. */
export function expectedShares(contract, stops) {
  const expected = stops.map((row) => row.map(() => 0));
  for (const outcome of outcomesOf(stops))
    sharesAt(contract, outcome).forEach((share, i) => {
      expected[i][outcome[i]] += outcome.reduce(
        (product, k, j) => (j === i ? product : product * stops[j][k]),
        share,
      );
    });
  return expected;
}

/** The chances that an agent with a power cost chooses, from the last stage back. `pay` starts with that for passing none. */
export function bestChances({ scale, exponent = 2 }, difficulties, pay) {
  let worth = pay.at(-1);
  return difficulties.reduceRight((later, difficulty, k) => {
    const [gain, cost] = [Math.max(worth - pay[k], 0), scale * difficulty];
    const chance = Math.min((gain / cost) ** (1 / (exponent - 1)), 1);
    worth = pay[k] + chance * gain - (cost * chance ** exponent) / exponent;
    return [chance, ...later];
  }, []);
}
