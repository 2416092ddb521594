#include "formats/sql/mysql/syntax/grammar.h"

namespace migrascope::sql::mysql {
namespace {

void parsePosition(Cursor &in, ColumnSpec &column)
{
    column.first = in.accept("first");
    if (in.accept("after"))
        column.after = in.name();
}

void parseAddClause(Cursor &in, TableChanges &changes)
{
    if (in.accept("system versioning")) {
        changes.options.properties.insert("system versioning", {});
        return;
    }
    if (!in.accept("column") && parseKey(in, changes))
        return;
    const bool isConditional = in.accept("if not exists");
    if (!in.at("(")) {
        parseColumn(in, changes, isConditional);
        return parsePosition(in, changes.columns.back());
    }
    const size_t known = changes.columns.size();
    parseTableElements(in, changes);
    for (size_t i = known; i < changes.columns.size(); ++i)
        changes.columns[i].isConditional = isConditional;
}

void parseChangeClause(Cursor &in, TableChanges &changes, bool renames)
{
    in.accept("column");
    const bool isConditional = in.accept("if exists");
    const Name old = renames ? in.qualifiedName() : Cursor(in).qualifiedName();
    if (renames && isTypeName(in.peek()) && !isTypeName(in.peek(1)) && !in.peek(1).is("national"))
        in.fail(Tr::tr("CHANGE needs the old name, the new name and the type"), Tr::tr("Use MODIFY to keep the name."));
    parseColumn(in, changes, isConditional);
    changes.columns.back().replaces = old;
    parsePosition(in, changes.columns.back());
}

Removal parseDropClause(Cursor &in)
{
    using enum Removal::Kind;
    if (const size_t start = in.position(); in.accept("primary key"))
        return {Index, {"PRIMARY", in.spanFrom(start)}};
    if (in.atAny({"system versioning", "period for"}))
        in.unexpected();
    const QString noun = in.acceptAny({"index", "key", "foreign key", "constraint", "check", "column"});
    Removal removal{.kind = noun == "index" || noun == "key"          ? Index
                            : noun == "foreign key"                   ? ForeignKey
                            : noun == "constraint" || noun == "check" ? Constraint
                                                                      : Column,
                    .isConditional = in.accept("if exists")};
    removal.name = in.qualifiedName();
    in.acceptAny({"restrict", "cascade"});
    return removal;
}

void parseAlterClause(Cursor &in, TableChanges &changes)
{
    const QString noun = in.acceptAny({"index", "key", "check", "constraint", "column"});
    Adjustment adjustment{.kind = Adjustment::Kind::Default, .isConditional = in.accept("if exists")};
    adjustment.name = in.name();
    if (!in.acceptAny({"set visible", "visible", "not ignored", "enforced"}).isEmpty())
        adjustment.kind = Adjustment::Kind::Show;
    else if (!in.acceptAny({"set invisible", "invisible", "ignored", "not enforced"}).isEmpty())
        adjustment.kind = Adjustment::Kind::Hide;
    else if (in.accept("set default"))
        adjustment.defaultValue = parseDefault(in);
    else if (in.atAny({"type", "set not null", "drop not null", "set data type"}))
        in.fail(Tr::tr("ALTER COLUMN cannot change a type or NOT NULL"),
                Tr::tr("Use MODIFY with the whole definition."));
    else
        in.expect("drop default");
    (noun == "index" || noun == "key"          ? changes.indexAdjustments
     : noun == "check" || noun == "constraint" ? changes.checkAdjustments
                                               : changes.columnAdjustments)
        .push_back(std::move(adjustment));
}

void parseRenameClause(Cursor &in, AlterTable &alter)
{
    const QString noun = in.acceptAny({"column", "index", "key"});
    if (noun.isEmpty()) {
        in.acceptAny({"to", "as", "="});
        alter.newName = in.qualifiedName();
        if (in.at("to"))
            in.fail(Tr::tr("The word COLUMN or INDEX is missing after RENAME"));
        return;
    }
    Adjustment adjustment{.isConditional = in.accept("if exists")};
    adjustment.name = in.name();
    in.expect("to");
    adjustment.newName = in.name();
    (noun == "column" ? alter.changes.columnAdjustments : alter.changes.indexAdjustments).push_back(adjustment);
}

/// What changes how the table is stored, or how the statement runs.
bool parseStorageClause(Cursor &in, TableOptions &options)
{
    if (!in.acceptAny({"algorithm", "lock"}).isEmpty()) {
        in.accept("=");
        in.word();
    } else if (in.accept("order by")) {
        do {
            in.qualifiedName();
            in.acceptAny({"asc", "desc"});
        } while (in.accept(","));
    } else if (in.accept("remove partitioning")) {
        options.partitioning = Formula();
    } else if (in.acceptAny({"force", "enable keys", "disable keys", "discard tablespace", "import tablespace",
                             "with validation", "without validation"})
                   .isEmpty()) {
        options.convertsColumns |= in.accept("convert to");
        const size_t start = in.position();
        while (parseTableOption(in, options)) {
        }
        return in.position() > start;
    }
    return true;
}

void parseClause(Cursor &in, AlterTable &alter)
{
    TableChanges &changes = alter.changes;
    if (in.peek(1).is("partition") &&
        in.atAny({"add", "drop", "discard", "import", "truncate", "coalesce", "reorganize", "exchange", "analyze",
                  "check", "optimize", "rebuild", "repair"})) {
        alter.managesPartitions = true;
        in.skipRest();
    } else if (in.accept("add")) {
        parseAddClause(in, changes);
    } else if (in.atAny({"change", "modify"})) {
        parseChangeClause(in, changes, in.next().is("change"));
    } else if (in.accept("drop")) {
        changes.removals.push_back(parseDropClause(in));
    } else if (in.accept("alter")) {
        parseAlterClause(in, changes);
    } else if (in.accept("rename")) {
        parseRenameClause(in, alter);
    } else if (!parseStorageClause(in, changes.options)) {
        in.unexpected();
    }
}

} // namespace

AlterTable parseAlterTable(Cursor &in)
{
    AlterTable alter{.isConditional = in.accept("if exists")};
    alter.name = in.qualifiedName();
    skipLockWait(in);
    if (in.atEnd())
        return alter;
    do
        parseClause(in, alter);
    while (in.accept(",") || in.atAny({"partition by", "remove partitioning"}));
    if (in.atAny({"add", "modify", "change", "drop column", "drop index"}))
        in.fail(Tr::tr("A comma is missing before \"%1\"").arg(in.peek().value()));
    return alter;
}

} // namespace migrascope::sql::mysql
