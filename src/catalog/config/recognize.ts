import { canonicalLocale } from '../locale.ts';

const words = (list: string) => new Set(list.trim().split(/\s+/));

/** Nearly any two letters are some project's language, so only names with a common other meaning are left out. */
const NO_LANGUAGE = words('ad ai ci db ds fx go js md op py qa rb ui up ux');

/**
 * Most three-letter words are an ISO 639-3 code, `app` and `api` among them, so these are listed: the ones that
 * software is translated into. Any other is a locale once the config names it.
 */
const LANGUAGES = words(`
  ace ach ady aeb afh ain akk aln alt ami ang anp apc arc arn arq ars ary arz ast atj avk awa ayc azb bal ban bar bbc
  bcc bcl bem ber bew bgc bgn bho bjn blk bpy bqi brh brx btm bua bxr byn cak ccp cdo ceb cgg chr chy ckb cmn cnh cnr
  cop cpx crh crs csb csw dag dar dga din diq doi dsb dtp dty dua dyu efi egl eml enm ext fil fit fon frc frm fro frp
  frr fry fuf fur fuv gaa gag gan gcf gcr gez glk gom gor got gpe grc gsw guc gug gur guw hak haw hbs hif hil hmn hne
  hoc hrx hsb hsn hus hyw iba ibb ilo inh isv izh jam jbo jut kaa kab kac kam kbd kbp kcg kea kek kha khw kiu kjh kmr
  koi kok krc kri krl ksh ksw kum kxv lad lbe lez lfn lij liv lki lkt lld lmo loz lrc ltg luo lus luy lzh lzz mad mag
  mai mdf mfe mhr mic mjw mnc mni mnw moh mos mrh mrj mus mwl myv mzn nah nan nap nds nhn nia niu nog nov nqo nrf nrm
  nso nus nyn oji olo ota pag pam pap pbb pcd pcm pdc pfl pih pis pms pnb pnt ppl prg prs pwn quc qug quy quz raj rcf
  rgn rhg rif rmy rom rue rup ryu sah sat scn sco sdc sdh ses sgs shi shn shy sjd skr sli sma smj smn son srn stq swg
  syc syl syr szl szy tai tay tcy tet tig tlh tly tok tpi trs trv tsz tum tyv tzl tzm tzo udm vai vec vep vls vmf vmw
  vot vro wae wal war wuu xal xmf xnr yrl yua yue zap zea zgh zlm zza
`);

const VARIANTS = words(`
  valencia tarask formal informal latin cyrillic pirate pseudo ijekavian ijekavianlatin iqtelif oxendict posix
  polyton monoton classical simple easy shaw quot boldquot
`);

const SCRIPTS = words(`
  Adlm Arab Aran Armn Beng Cans Cher Cyrl Deva Dsrt Ethi Geor Grek Gujr Guru Hang Hani Hans Hant Hebr Jpan Kana Khmr
  Kore Latn Mong Mtei Mymr Nkoo Olck Piqd Qaak Rohg Shaw Sinh Syrc Taml Tfng Tglg Thaa Thai Tibt Vaii
`);

/** The locale that a file or folder name stands for; undefined for neighbours such as `index`, `app` or `en-old`. */
export function recognizeLocale(spelling: string): string | undefined {
  // A Shopify theme marks its source as en.default.json.
  const locale = canonicalLocale(spelling.replace(/\.default$/, ''));
  if (!locale) return undefined;
  const [language = '', ...subtags] = locale.replace(/-x-.*/, '').split('-');
  const isRegion = (subtag: string) =>
    /^(?:[A-Z]{2}|\d{3})$/.test(subtag) ||
    // Crowdin invents regions, as in kab-KAB.
    (/^[A-Z]{3}$/.test(subtag) && (spelling.includes(subtag) || subtag === language.toUpperCase()));
  if (!subtags.every((subtag) => isRegion(subtag) || SCRIPTS.has(subtag) || VARIANTS.has(subtag.toLowerCase()))) {
    return undefined;
  }
  if (language.length === 2) return NO_LANGUAGE.has(language) ? undefined : locale;
  const spelledAsLocale = language.length === 3 && /^[a-z]{3}[-_][A-Z]/.test(spelling);
  return LANGUAGES.has(language) || spelledAsLocale ? locale : undefined;
}
