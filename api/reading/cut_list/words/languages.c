/* The languages of cut lists. Each file in languages/ is a table with a row for a term of terms.h.
 *
 * To add a spelling, write it in its term's row as it is printed, with blanks between words. Case,
 * accents and punctuation do not count, so a hyphen joins the words of a phrase: "code-barres". A
 * word may stand in several rows, and then means all of them: "no-rotate". Headings are matched
 * word by word, and so are compounds, so "Rohlänge" and "Total Qty" need no entry.
 *
 *   ~word   is vague, and gives way to a clearer heading. So are words of one or two letters.
 *   word*   may go on with an ending of up to three letters.
 *
 * To add a language, add its file here and raise LIST_LANGUAGE_COUNT. */
#include "api/reading/cut_list/words/languages/chinese.h"
#include "api/reading/cut_list/words/languages/croatian.h"
#include "api/reading/cut_list/words/languages/dutch.h"
#include "api/reading/cut_list/words/languages/english.h"
#include "api/reading/cut_list/words/languages/french.h"
#include "api/reading/cut_list/words/languages/german.h"
#include "api/reading/cut_list/words/languages/italian.h"
#include "api/reading/cut_list/words/languages/polish.h"
#include "api/reading/cut_list/words/languages/portuguese.h"
#include "api/reading/cut_list/words/languages/russian.h"
#include "api/reading/cut_list/words/languages/spanish.h"
#include "api/reading/cut_list/words/languages/turkish.h"
#include "api/reading/cut_list/words/languages/ukrainian.h"

const list_spellings *const list_languages[] = {
    english, chinese, german,  french,    spanish, portuguese, italian,
    dutch,   polish,  russian, ukrainian, turkish, croatian,
};
