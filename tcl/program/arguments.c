#include "tcl/program/arguments.h"

#include "access/formats/format.h"
#include "base/parallel.h"
#include "base/spelling.h"
#include "tcl/shell.h"

#define LEAST_SORT_MEMORY ((size_t)1 << 10)

const char usage_text[] =
    "usage: pickaxe [-a ACCOUNT] [--create] [-c SENTENCE]... [-f SCRIPT] [--format FORMAT]\n"
    "               [--threads N] [--sort-memory SIZE] [--read-only] [--demo] [--help] [--version]\n"
    "\n"
    "Runs PICK ACCESS sentences: those of -c and -f, or of standard input, or from a prompt.\n"
    "\n"
    "  -a ACCOUNT          the account's folder ($PICKAXE_ACCOUNT, or else the current folder)\n"
    "  --create            make the account if it is missing\n"
    "  -c SENTENCE         run a sentence; may be given several times\n"
    "  -f SCRIPT           run a file of sentences, after those of -c\n"
    "  --format FORMAT     the shape of listings: text"
#define DATA_FORMAT(name, format) ", " name
#define FILE_FORMAT(name, format)
#include "access/formats/table.def"
    "\n"
    "  --threads N         use at most N threads (one for each processor)\n"
    "  --sort-memory SIZE  sort in this much memory, such as 64M or 2G, and then on disk (256M)\n"
    "  --read-only         change nothing in the account, and write no file\n"
    "  --demo              open a scratch copy of the sample account\n"
    "\n"
    "Try: pickaxe --demo -c 'SORT ORDERS BY DATE'\n";

typedef enum FlagKind {
    FLAG_ACCOUNT,
    FLAG_SENTENCE,
    FLAG_SCRIPT,
    FLAG_FORMAT,
    FLAG_THREADS,
    FLAG_SORT_MEMORY,
    FLAG_CREATE, /* this and those below take no value */
    FLAG_READ_ONLY,
    FLAG_DEMO,
    FLAG_HELP,
    FLAG_VERSION
} FlagKind;

static const struct {
    const char *name;
    FlagKind kind;
} flags[] = {
    {"-a", FLAG_ACCOUNT},        {"-c", FLAG_SENTENCE},
    {"-f", FLAG_SCRIPT},         {"--format", FLAG_FORMAT},
    {"--threads", FLAG_THREADS}, {"--sort-memory", FLAG_SORT_MEMORY},
    {"--create", FLAG_CREATE},   {"--read-only", FLAG_READ_ONLY},
    {"--demo", FLAG_DEMO},       {"--help", FLAG_HELP},
    {"-h", FLAG_HELP},           {"--version", FLAG_VERSION},
};

static bool read_threads(const char *text, size_t *threads, Error *error) {
    if (!slice_to_count(slice_of(text), SIZE_MAX / 16, threads) || *threads == 0) {
        return FAIL(error, "--threads takes a number from 1 up, not '%s'", text);
    }
    *threads = size_min(*threads, PARALLEL_WORKER_LIMIT);
    return true;
}

/* A number of bytes, perhaps with K, M or G, and B or iB after that. */
static bool read_size(const char *text, size_t *size, Error *error) {
    static const char units[] = "KMG";
    size_t digits = strspn(text, "0123456789");
    Slice rest = slice_of(text + digits);
    const char *unit = rest.length > 0 ? strchr(units, ascii_upper(rest.data[0])) : NULL;
    size_t shift = unit ? (size_t)(unit - units + 1) * 10 : 0;
    rest = slice_drop(rest, unit != NULL);
    bool ends_well = rest.length == 0 || slice_equal_any_case(rest, SLICE("B")) ||
                     (unit && slice_equal_any_case(rest, SLICE("IB")));
    if (!ends_well || !slice_to_count((Slice){text, digits}, SIZE_MAX >> 4 >> shift, size) ||
        (*size <<= shift) < LEAST_SORT_MEMORY) {
        return FAIL(error, "--sort-memory takes a size from 1K up, such as 64M or 2G, not '%s'",
                    text);
    }
    return true;
}

static bool set_once(const char **setting, const char *value, const char *flag, Error *error) {
    if (*setting) {
        return FAIL(error, "%s may be given only once", flag);
    }
    *setting = value;
    return *value != '\0' || FAIL(error, "%s needs a value that is not empty", flag);
}

static bool apply(FlagKind kind, const char *value, Arguments *arguments, Error *error) {
    switch (kind) {
    case FLAG_ACCOUNT:
        return set_once(&arguments->account, value, "-a", error);
    case FLAG_SENTENCE:
        arguments->sentences[arguments->sentence_count++] = value;
        return true;
    case FLAG_SCRIPT:
        return set_once(&arguments->script, value, "-f", error);
    case FLAG_FORMAT:
        return data_format_named(slice_of(value), &arguments->format, error);
    case FLAG_THREADS:
        return read_threads(value, &arguments->threads, error);
    case FLAG_SORT_MEMORY:
        return read_size(value, &arguments->sort_memory, error);
    default:
        arguments->create = arguments->create || kind == FLAG_CREATE;
        arguments->read_only = arguments->read_only || kind == FLAG_READ_ONLY;
        arguments->demo = arguments->demo || kind == FLAG_DEMO;
        arguments->help = arguments->help || kind == FLAG_HELP;
        arguments->version = arguments->version || kind == FLAG_VERSION;
        return true;
    }
}

static bool find_flag(Slice name, FlagKind *kind, Error *error) {
    Spelling spelling = spelling_of(name);
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        *kind = flags[i].kind;
        if (slice_equal(name, slice_of(flags[i].name))) {
            return true;
        }
        spelling_consider(&spelling, slice_of(flags[i].name));
    }
    if (!slice_starts_with(name, SLICE("-"))) {
        error_set(error, 0, "'%.*s' is not an option", SLICE_ARGS(name));
        error_hint(error,
                   "a sentence follows -c, in quotes; an account, -a; a PROC's arguments, --");
        return false;
    }
    error_set(error, 0, "there is no option %.*s", SLICE_ARGS(name));
    if (name.length > 2) {
        spelling_suggest(&spelling, error);
    }
    return false;
}

/* Reads "--flag", "--flag value" or "--flag=value", and moves past it. */
static bool read_flag(char ***next, Arguments *arguments, Error *error) {
    const char *word = *(*next)++;
    const char *equals = strncmp(word, "--", 2) == 0 ? strchr(word, '=') : NULL;
    Slice name = equals ? (Slice){word, (size_t)(equals - word)} : slice_of(word);
    FlagKind kind = FLAG_HELP;
    if (!find_flag(name, &kind, error)) {
        return false;
    }
    if (kind >= FLAG_CREATE) {
        return equals ? FAIL(error, "%.*s takes no value", SLICE_ARGS(name))
                      : apply(kind, "", arguments, error);
    }
    if (!equals && !**next) {
        return FAIL(error, "%.*s needs a value", SLICE_ARGS(name));
    }
    return apply(kind, equals ? equals + 1 : *(*next)++, arguments, error);
}

static bool check_together(const Arguments *arguments, Error *error) {
    if (arguments->demo && (arguments->account || arguments->create)) {
        return FAIL(error,
                    "--demo opens an account of its own, so -a and --create do not go with it");
    }
    if (arguments->read_only && arguments->create) {
        return FAIL(error, "--create does not go with --read-only");
    }
    return arguments->extra_count == 0 || arguments->script ||
           FAIL(error, "the words after -- are for the PROC that -f names");
}

bool arguments_read(int count, char **words, Arena *arena, Arguments *arguments, Error *error) {
    *arguments = (Arguments){.sentences = ARENA_NEW(arena, const char *, (size_t)count, error),
                             .threads = parallel_processors(),
                             .sort_memory = DEFAULT_SORT_MEMORY};
    char **next = words + (count > 0);
    bool ok = arguments->sentences != NULL;
    while (ok && *next && strcmp(*next, "--") != 0) {
        ok = read_flag(&next, arguments, error);
    }
    if (ok && *next) {
        arguments->extras = next + 1;
        arguments->extra_count = (size_t)(words + count - arguments->extras);
    }
    return ok && check_together(arguments, error);
}
