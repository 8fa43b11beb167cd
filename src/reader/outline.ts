/** A section becomes current when its heading scrolls above this fraction of the window's height. */
const READING_LINE = 0.25;

/** Marks the section being read in the page's outline. */
export function followScroll(): void {
  let isQueued = false;
  function mark(): void {
    isQueued = false;
    const links = [...document.querySelectorAll<HTMLAnchorElement>('.outline a')];
    const topOf = (link: HTMLAnchorElement): number =>
      document.getElementById(decodeURIComponent(link.hash.slice(1)))?.getBoundingClientRect().top ?? Infinity;
    // The last sections may be too short to reach the line, so at the end of the page the whole window counts. A short
    // section crosses the line together with the next one, so the section in the URL's fragment is preferred.
    const isAtEnd = scrollY > 0 && scrollY + innerHeight >= document.documentElement.scrollHeight - 2;
    const line = isAtEnd ? innerHeight : innerHeight * READING_LINE;
    const jumpedTo = links.find((link) => link.hash === location.hash && topOf(link) >= 0 && topOf(link) < line);
    const current = jumpedTo ?? links.findLast((link) => topOf(link) < line);
    for (const link of links) link.ariaCurrent = link === current ? 'location' : null;
  }
  function queue(): void {
    if (!isQueued) requestAnimationFrame(mark);
    isQueued = true;
  }
  for (const event of ['scroll', 'hashchange', 'resize']) addEventListener(event, queue, { passive: true });
  queue();
}
