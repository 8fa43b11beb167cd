export const THEME_KEY = 'proofbook:theme';

/** Runs inline in the head, so that the page is never painted in the wrong theme. */
export const THEME_BEFORE_PAINT =
  `{const h=document.documentElement;h.classList.add('js');` +
  `try{const t=localStorage.getItem('${THEME_KEY}');if(t==='light'||t==='dark')h.dataset.theme=t}catch{}}`;
