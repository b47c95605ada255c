#include "tcl/advice.h"

#include "base/one_of.h"

static const struct {
    const char *words; /* between blanks */
    const char *hint;
} foreign_verbs[] = {
    {"? MAN", "HELP lists the verbs, and HELP START shows the first steps"},
    {"EXIT BYE LOGOFF LOGOUT Q :Q", "OFF leaves Pickaxe"},
    {"LS DIR SHOW TABLES", "LIST-FILES shows the account's files"},
    {"LISTDICT LIST-DICT", "SORT DICT file shows a file's attributes"},
    {"LOAD OPEN", "IMPORT file \"path.csv\" reads a table"},
    {"INSERT UPDATE", "ED file id makes or changes an item"},
    {"CLEAR CLS", "Ctrl-L clears the screen"},
    {"SH CD PWD", "Pickaxe starts no shell command; Ctrl-Z leaves it for a while, and fg returns"},
    {"PICKAXE", "this is Pickaxe's own prompt, so type only the sentence; OFF leaves"},
    {"RENAME RENAME-FILE CNAME", "SET-FILE gives a file a second name; COPY with (D moves items"},
    {"LOGTO CREATE-ACCOUNT", "an account is a folder; open another with pickaxe -a FOLDER"},
    {"BASIC COMPILE CATALOG RUN", "there is no BASIC; HELP PROC shows what can be programmed"},
    {"SP-ASSIGN SP-EDIT SP-STATUS LISTPEQS", "there is no spooler; see HELP LPTR"},
};

void advise_on_verb(Slice word, Error *error) {
    word = slice_starts_with(word, SLICE("!")) ? SLICE("SH") : word;
    for (size_t i = 0; i < COUNT_OF(foreign_verbs); i++) {
        if (is_one_of(word, slice_of(foreign_verbs[i].words))) {
            error_hint(error, "%s", foreign_verbs[i].hint);
        }
    }
}
