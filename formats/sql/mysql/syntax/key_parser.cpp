#include "formats/sql/mysql/syntax/grammar.h"

namespace migrascope::sql::mysql {
namespace {

ReferentialAction parseAction(Cursor &in)
{
    using enum ReferentialAction;
    for (const ReferentialAction action : {NoAction, Restrict, Cascade, SetNull, SetDefault}) {
        if (in.accept(actionId(action).toStdString()))
            return action;
    }
    in.unexpected();
}

void parseForeignKey(Cursor &in, const Name &constraintName, size_t start, TableChanges &changes)
{
    ForeignKeySpec key{.name = constraintName, .isConditional = in.accept("if not exists")};
    if (!in.at("(")) {
        const Name indexName = in.name();
        key.isNamedByIndex = key.name.isEmpty();
        key.name = key.isNamedByIndex ? indexName : key.name;
    }
    IndexSpec index;
    parseKeyParts(in, index);
    for (const KeyPart &part : index.parts)
        key.columns << part.name;
    parseReference(in, std::move(key), start, changes);
}

std::optional<IndexSpec::Kind> parseIndexKind(Cursor &in)
{
    using enum IndexSpec::Kind;
    if (in.accept("primary key"))
        return Primary;
    if (in.at("vector index") || in.at("vector key"))
        in.next();
    const QString kind = in.acceptAny({"unique", "fulltext", "spatial"});
    if (in.acceptAny({"index", "key"}).isEmpty() && kind.isEmpty())
        return std::nullopt;
    return kind == "unique" ? Unique : kind == "fulltext" ? FullText : kind == "spatial" ? Spatial : Plain;
}

} // namespace

void parseKeyParts(Cursor &in, IndexSpec &index)
{
    in.expect("(");
    do {
        KeyPart part;
        if (in.at("(")) {
            Formula formula = parseBracketedFormula(in);
            part = {{'(' + formula.text + ')', formula.span}, std::move(formula.tree)};
        } else {
            part.name = in.name();
            if (in.accept("(")) {
                part.prefix = in.integer();
                in.expect(")");
            }
        }
        part.isDescending = in.acceptAny({"asc", "desc"}) == "desc";
        index.parts.push_back(std::move(part));
    } while (in.accept(","));
    in.expect(")");
}

void parseIndexOptions(Cursor &in, IndexSpec &index)
{
    for (;;) {
        if (in.accept("comment")) {
            index.comment = in.string();
        } else if (!in.acceptAny({"invisible", "ignored"}).isEmpty()) {
            index.isInvisible = true;
        } else if (!in.acceptAny({"using", "type", "with parser", "key_block_size", "engine_attribute",
                                  "secondary_engine_attribute"})
                        .isEmpty()) {
            in.accept("=");
            in.word();
        } else if (in.acceptAny({"visible", "not ignored"}).isEmpty()) {
            return;
        }
    }
}

void parseReference(Cursor &in, ForeignKeySpec key, size_t start, TableChanges &changes)
{
    in.expect("references");
    key.table = in.qualifiedName();
    if (in.at("("))
        key.referencedColumns = in.bracketedNames();
    in.acceptAny({"match full", "match partial", "match simple"});
    for (;;) {
        if (in.accept("on delete"))
            key.onDelete = parseAction(in);
        else if (in.accept("on update"))
            key.onUpdate = parseAction(in);
        else
            break;
    }
    key.span = in.spanFrom(start);
    IndexSpec index{.name = key.name, .isImplicit = true, .isConditional = key.isConditional, .span = key.span};
    for (const Name &column : std::as_const(key.columns))
        index.parts.push_back({column});
    changes.indexes.push_back(std::move(index));
    changes.foreignKeys.push_back(std::move(key));
}

void parseCheck(Cursor &in, CheckSpec check, TableChanges &changes)
{
    in.expect("check");
    check.formula = parseBracketedFormula(in);
    check.isEnforced = in.acceptAny({"enforced", "not enforced"}) != "not enforced";
    changes.checks.push_back(std::move(check));
}

bool parseKey(Cursor &in, TableChanges &changes)
{
    const size_t start = in.position();
    if (in.at("period for"))
        in.unexpected();
    const bool isConstraint = in.accept("constraint");
    const bool isConditional = isConstraint && in.accept("if not exists");
    const Name name = isConstraint && !in.atAny({"primary", "unique", "foreign", "check"}) ? in.name() : Name();
    if (in.at("check")) {
        parseCheck(in, {.name = name, .isConditional = isConditional}, changes);
    } else if (in.accept("foreign key")) {
        parseForeignKey(in, name, start, changes);
    } else if (const auto kind = parseIndexKind(in)) {
        IndexSpec index{.kind = *kind, .name = name, .isConditional = in.accept("if not exists")};
        if (!in.atAny({"(", "using"}))
            index.name = in.name();
        parseIndexOptions(in, index);
        parseKeyParts(in, index);
        parseIndexOptions(in, index);
        index.span = in.spanFrom(start);
        changes.indexes.push_back(std::move(index));
    } else if (isConstraint) {
        in.unexpected();
    }
    return in.position() > start;
}

} // namespace migrascope::sql::mysql
