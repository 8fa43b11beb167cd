import type { ThemeRegistrationRaw } from 'shiki';

export const PLAIN_CODE = 'var(--code-plain)';

const SCOPES = {
  comment: ['comment', 'punctuation.definition.comment'],
  keyword: ['keyword', 'storage', 'variable.language', 'entity.name.tag', 'keyword.operator.expression'],
  string: ['string', 'punctuation.definition.string', 'markup.inserted'],
  number: ['constant', 'entity.name.type.lifetime', 'punctuation.definition.lifetime', 'markup.deleted'],
  type: ['entity.name.type', 'support.type', 'support.class', 'entity.other.inherited-class', 'storage.type.java'],
  function: ['entity.name.function', 'support.function', 'entity.other.attribute-name', 'meta.attribute'],
  plain: ['keyword.operator', 'meta.template.expression', 'meta.embedded'],
};

/** The colours are CSS variables, so one highlighting pass works for light, dark and print. */
export const CODE_THEME: ThemeRegistrationRaw = {
  name: 'proofbook',
  type: 'light',
  fg: PLAIN_CODE,
  bg: 'transparent',
  settings: [],
  tokenColors: Object.entries(SCOPES).map(([role, scope]) => ({
    scope,
    settings: { foreground: `var(--code-${role})` },
  })),
};
