/** What people hold against a package or an approach. */
export const COMPLAINT =
  /\b(unmaintained|abandon(ed|ware)|deprecated|archived|end.of.life|maintenance mode|(not|\w{2,4}n't|no longer) (\w{1,12} ){0,2}(maintained|supported|compatible)|vulnerab\w{0,8}|insecure|incompatible|buggy|has (a bug|bugs)|unstable|unreliable|bloated|too (slow|heavy|big|large|complex))\b/i;

export const CAUSE =
  /\b(because|due to|since (it|this|they|we)|as (it|this|they)|caus(es|ed|ing)|breaks?|broke|leads? to|led to|results? in|resulted in|cannot|can't|(does|did) ?(not|n't) (work|scale))\b/i;

export const TEMPORARY =
  /\b(for now|for the (moment|time being)|temporar(y|ily)|until|deferred|postponed?|re-?land|try again|(will|to) (\w{1,12} ){1,8}(later|once|again)|accident(al|ally)?|by mistake|wrong branch|too early|prematurely)\b/i;

export const UNUSED =
  /\b(unused|unneeded|unnecessary|redundant|extraneous|leftover|duplicated?|dead|(not|\w{2,4}n't|never|no longer) (\w{1,12} )?(used?|need(ed)?|necessary|required)|transitive(ly)?|(comes|ships|bundled) with|already (in|included|provided)|(exists?|included) in)\b/i;

export const RENAMING = /\b(renam(e|es|ed|ing)|re-?scoped?|new name|fork(ed)?|split|vendor(ed|ing)?)\b/i;

export const VERSION_CHANGE =
  /\b(bump(s|ed)?|(up|down)grad(e|es|ed|ing)|(un)?pin(ned)?|update (\S{1,40} )?(deps|dependenc(y|ies))|release|(to|from) (\S{1,40} ){0,2}v?\d{1,4}|v\d{1,4}|\d{1,4}\.\d{1,4})\b/i;
