/*
 * Attribute definitions: dictionary items, compiled.
 *
 * An item of any dialect becomes the same Definition, so nothing above asks which it was. A value
 * has three forms: stored, intermediate (after the correlative), and shown (after the conversion).
 */
#ifndef DICT_DEFINITION_H
#define DICT_DEFINITION_H

#include "conv/conv.h"

enum {
    DEFAULT_WIDTH = 10
};

/* Attribute 4. */
typedef enum Structure {
    STRUCTURE_NONE,
    STRUCTURE_CONTROLLING,
    STRUCTURE_DEPENDENT
} Structure;

/* What a D or I item declares of its values. The data may not agree. */
typedef enum Depth {
    DEPTH_UNSAID,
    DEPTH_SINGLE,
    DEPTH_MULTIPLE
} Depth;

/* It lives in the arena of the dictionary that compiled it. */
typedef struct Definition {
    Slice name;
    size_t number; /* from 0, among the definitions that its dictionary has compiled */
    bool skipped;  /* an X item, which is no default column */
    size_t amc;
    Slice heading; /* its lines, between value marks; may be empty */
    Structure structure;
    /* Unless there is no structure: the controlling attribute's number, or one past AMC_LIMIT that
     * the members of a named association share. */
    size_t association;
    Slice association_name; /* empty unless a D or I item gives one */
    Depth depth;
    Slice conversion_codes; /* as written */
    Slice format;           /* likewise; empty unless a D or I item, or FMT, gives one */
    const Chain *conversion;
    const Chain *correlative;
    Slice formula;     /* the correlative or expression, as written */
    uint64_t ancestry; /* a digest of the definitions that it names, and of the options */
    unsigned uses;     /* the ChainUse flags of the intermediate form */
    Justification justification;
    size_t width;
} Definition;

/* Whether the item is an attribute definition at all, sound or not. A D pointer passes too. */
bool is_definition(Slice body);

/* The item must outlive the definition. An error names its attribute that is at fault. */
MUST_CHECK bool definition_compile(const CodeHost *host, Item item, Definition *definition,
                                   Error *error);

/* Puts that attribute before the cause of an error. Returns false. */
static inline bool fault_in_attribute(size_t number, Error *error) {
    error_prefix(error, "attribute %zu", number);
    return false;
}

/* Takes one more fact into a digest. Digests are stored with indexes, so this never changes. */
uint64_t digest_add(uint64_t digest, uint64_t fact);

/* Definitions that have the same one give the same intermediate form for any item. */
uint64_t definition_fingerprint(const Definition *definition);

/* The number of an attribute that is stored as it is. Fails for one that is computed. */
MUST_CHECK bool definition_stored_amc(Item item, size_t *amc, Error *error);

/* As definition_compile for the item-id, from what a file's pointers say of it. */
MUST_CHECK bool definition_compile_id(const CodeHost *host, Slice conversion, Slice justification,
                                      Slice width, Definition *definition, Error *error);

/* Compiles the conversion again, with other codes or another format. The texts are borrowed. */
MUST_CHECK bool definition_reformat(const CodeHost *host, Slice codes, Slice format,
                                    Definition *definition, Error *error);

/* Whether two definitions are sure to give the same intermediate form, and to sort it alike. */
static inline bool definitions_agree(const Definition *a, const Definition *b) {
    return a->amc == b->amc && a->correlative == b->correlative && a->structure == b->structure &&
           (a->justification == JUSTIFY_RIGHT) == (b->justification == JUSTIFY_RIGHT);
}

/* Whether its name is a number, as those of the default columns are. */
static inline bool definition_is_numbered(const Definition *definition) {
    size_t number = 0;
    return slice_to_count(definition->name, AMC_LIMIT, &number);
}

/* Whether its intermediate form is just an attribute of the item. */
static inline bool definition_is_stored(const Definition *definition) {
    return !definition->correlative && definition->amc < AMC_ITEM_COUNTER;
}

/* Only for speed: the intermediate form for each item of a sheaf, if that is all integers. */
bool definition_integers(const Definition *definition, const Sheaf *sheaf, Integers *integers);

/* The attribute in its intermediate form: after the correlative, before the conversion. */
MUST_CHECK static inline bool definition_value(const Definition *definition, Evaluation *evaluation,
                                               Slice *value, Error *error) {
    if (definition->amc < AMC_ITEM_COUNTER) { /* only for speed */
        *value = item_attribute(evaluation->item, definition->amc);
    } else if (!evaluation_attribute(evaluation, definition->amc, value, error)) {
        return false;
    }
    return !definition->correlative ||
           chain_output(definition->correlative, evaluation, *value, value, error);
}

#endif
