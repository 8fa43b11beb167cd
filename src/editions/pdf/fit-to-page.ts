/**
 * Runs in the browser. Shrinks blocks that are too wide. A table has a minimum scale; beyond it, its words are broken.
 */
export async function fitToPage(): Promise<void> {
  const SMALLEST_TABLE = 0.75;
  // Load the fonts of the page headers now. Headers are laid out only during printing, which does not wait for fonts.
  const titles = [...document.querySelectorAll('h1, .eyebrow')].map(({ textContent }) => textContent).join('');
  await document.fonts.load(`1em ${getComputedStyle(document.body).getPropertyValue('--font-ui')}`, `${titles}0·…`);
  await document.fonts.ready;

  // Chromium ignores `widows` in a three-line paragraph, as it cannot put two lines on each page. So never split one.
  const paragraphs = [...document.querySelectorAll<HTMLElement>('.prose :is(p, li)')];
  const short = paragraphs.filter((it) => it.offsetHeight < 3.6 * parseFloat(getComputedStyle(it).lineHeight));
  for (const { style } of short) style.breakInside = 'avoid';

  const blocks = [...document.querySelectorAll<HTMLElement>('.prose > *, .paper-exercise > *, .table, .math')];
  for (const block of blocks.reverse()) {
    const scale = block.clientWidth / block.scrollWidth;
    if (!(scale < 0.995)) continue;
    const isTable = block.matches('.table, table');
    block.style.zoom = String(isTable ? Math.max(scale * 0.99, SMALLEST_TABLE) : scale * 0.99);
    block.classList.toggle('squeezed', isTable && scale * 0.99 < SMALLEST_TABLE);
  }
}
