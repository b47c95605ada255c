#include "conv/compound.h"

#include "conv/chain.h"
#include "conv/codes/table.h"

typedef struct Moved {
    size_t member;
    size_t amc;
    const Code *code; /* NULL to fetch the attribute instead */
} Moved;

/* On a break line there are no items, and the value that is given is already the total. */
static bool compute_on_member(const void *form, Evaluation *evaluation, Slice value, Slice *result,
                              Error *error) {
    const Moved *moved = form;
    const Code *code = moved->code;
    Item own = evaluation->item;
    if (evaluation->members && !evaluation->totals) {
        evaluation->item = evaluation->members[moved->member];
    }
    *result = value;
    bool ok =
        code ? code->kind->compute(code->form, evaluation, value, result, error)
             : evaluation->totals || evaluation_attribute(evaluation, moved->amc, result, error);
    evaluation->item = own;
    return ok;
}

static const CodeKind moved_code = {.compute = compute_on_member};

static bool append_moved(Arena *arena, Chain *chain, Moved moved, Error *error) {
    Moved *form = ARENA_NEW(arena, Moved, 1, error);
    if (!form) {
        return false;
    }
    *form = moved;
    Slice text = moved.code ? moved.code->text : SLICE("");
    return chain_append(arena, chain, (Code){&moved_code, form, text, NULL, NULL}, error);
}

static Chain *start_chain(Arena *arena, const Chain *model, unsigned uses, Error *error) {
    Chain *chain = ARENA_NEW(arena, Chain, 1, error);
    if (chain) {
        *chain = (Chain){.uses = chain_uses(model) | uses, .steps = chain_steps(model)};
    }
    return chain;
}

/* Only the codes that compute can see the item. */
static bool append_codes(Arena *arena, Chain *chain, const Chain *from, size_t member,
                         Error *error) {
    for (const Code *code = from ? from->first : NULL; code; code = code->next) {
        if (!(code->kind->compute
                  ? append_moved(arena, chain, (Moved){.member = member, .code = code}, error)
                  : chain_append(arena, chain, *code, error))) {
            return false;
        }
    }
    return true;
}

bool chain_move_correlative(Arena *arena, size_t member, size_t amc, const Chain **chain,
                            Error *error) {
    const Chain *old = *chain;
    Chain *moved = start_chain(arena, old, (unsigned)USES_MEMBER << member, error);
    *chain = moved;
    return moved && append_moved(arena, moved, (Moved){.member = member, .amc = amc}, error) &&
           append_codes(arena, moved, old, member, error);
}

bool chain_move_conversion(Arena *arena, size_t member, const Chain **chain, Error *error) {
    const Chain *old = *chain;
    if (!(chain_uses(old) & USES_ITEM)) {
        return true;
    }
    Chain *moved = start_chain(arena, old, (unsigned)USES_MEMBER << member, error);
    *chain = moved;
    return moved && append_codes(arena, moved, old, member, error);
}

static const Code *first_translate(const Chain *chain) {
    const Code *code = chain ? chain->first : NULL;
    while (code && code->kind != &translate_code) {
        code = code->next;
    }
    return code;
}

bool chains_translate_from(const Chain *correlative, const Chain *conversion, size_t file) {
    const Code *code = first_translate(correlative);
    code = code ? code : first_translate(conversion);
    return code && translate_file(code->form) == file;
}

bool chains_before_translate(Arena *arena, const Chain *correlative, const Chain *conversion,
                             const Chain **chain, Error *error) {
    const Chain *const parts[] = {correlative, conversion};
    Chain *before = start_chain(arena, correlative, chain_uses(conversion), error);
    *chain = NULL;
    for (size_t i = 0; before && i < COUNT_OF(parts); i++) {
        for (const Code *code = parts[i] ? parts[i]->first : NULL; code; code = code->next) {
            if (code->kind == &translate_code) {
                return true;
            }
            if (!chain_append(arena, before, *code, error)) {
                return false;
            }
            *chain = before;
        }
    }
    return before != NULL;
}

bool chains_are_alike(const Chain *a, const Chain *b) {
    const Code *one = a ? a->first : NULL;
    const Code *other = b ? b->first : NULL;
    while (one && other && slice_equal(one->text, other->text)) {
        one = one->next;
        other = other->next;
    }
    return !one && !other;
}
