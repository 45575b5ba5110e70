import assert from "node:assert/strict";
import { test } from "node:test";
import {
  assertAccessible,
  countColour,
  link,
  PHONE,
  pixels,
  press,
  showView,
  spread,
  team,
  useSite,
  VIEWS,
} from "./support.js";

const site = useSite();

for (const colorScheme of ["light", "dark"]) {
  for (const agents of [2, 3, 30])
    test(`axe finds nothing in any view: ${agents} agents, ${colorScheme}`, async (t) => {
      const page = await site.open(t, link(team(spread(agents))), {
        colorScheme,
      });
      for (const view of VIEWS) {
        await showView(page, view);
        await assertAccessible(page);
      }
    });

  test(`axe finds nothing in a lesson, in dialogs or on a phone: ${colorScheme}`, async (t) => {
    await assertAccessible(await site.open(t, "", { colorScheme, ...PHONE }));
    const page = await site.open(t, "#lesson=money", { colorScheme });
    await assertAccessible(page);
    await press(page, "Leave the lesson");
    for (const name of ["Lessons", "Files", "Share", "Data", "Export"]) {
      await press(page, name);
      await page.getByRole("dialog").waitFor();
      await assertAccessible(page);
      await page.keyboard.press("Escape");
    }
  });
}

test("with reduced motion the dynamics appear at once", async (t) => {
  const page = await site.open(t, "", { reducedMotion: "reduce" });
  const DRIFT = [91, 63, 168];
  assert.equal(await countColour(page, DRIFT), 0);
  await page.locator("#main canvas").click({ position: { x: 500, y: 80 } });
  const first = await pixels(page);
  assert.ok((await countColour(page, DRIFT)) > 150);
  await page.waitForTimeout(300);
  assert.equal(await pixels(page), first);
});
