#include "formats/sql/mysql/syntax/grammar.h"

namespace migrascope::sql::mysql {
namespace {

/// Gives the method and its columns. The partitions are kept as written, and later changes to them are not followed.
Formula parsePartitioning(Cursor &in, TableOptions &options)
{
    const size_t start = in.position();
    in.accept("linear");
    if (in.acceptAny({"hash", "key", "range", "list"}).isEmpty())
        in.unexpected();
    in.accept("columns");
    if (in.accept("algorithm ="))
        in.integer();
    Expression tree = in.accept("( )") ? Expression() : parseOperand(in);
    Formula formula{in.textFrom(start), std::move(tree), in.spanFrom(start)};
    const size_t rest = in.position();
    while (!in.atEnd() && !atQuery(in) && !in.atAny({"as", "ignore", "replace", "create", "alter", "drop", "insert"})) {
        if (in.at("("))
            in.takeBrackets();
        else
            in.next();
    }
    if (in.position() > rest)
        options.properties.insert("first partitions", in.textFrom(rest));
    return formula;
}

QString parseOptionValue(Cursor &in)
{
    in.accept("=");
    const size_t start = in.position();
    if (!in.at("("))
        return in.word();
    in.takeBrackets();
    return in.textFrom(start);
}

QString acceptOptionName(Cursor &in)
{
    const QString known = in.acceptAny({"engine",
                                        "auto_increment",
                                        "row_format",
                                        "avg_row_length",
                                        "checksum",
                                        "compression",
                                        "connection",
                                        "data directory",
                                        "index directory",
                                        "delay_key_write",
                                        "encryption",
                                        "insert_method",
                                        "key_block_size",
                                        "max_rows",
                                        "min_rows",
                                        "pack_keys",
                                        "password",
                                        "stats_auto_recalc",
                                        "stats_persistent",
                                        "stats_sample_pages",
                                        "tablespace",
                                        "storage",
                                        "union",
                                        "page_checksum",
                                        "transactional",
                                        "autoextend_size"});
    // A storage engine may define options of its own.
    return known.isEmpty() && in.atName() && in.peek(1).is("=") ? in.word() : known;
}

} // namespace

bool parseTableOption(Cursor &in, TableOptions &options)
{
    if (in.atAny({"default character", "default char", "default charset", "default collate"}))
        in.next();
    if (!in.acceptAny({"character set", "char set", "charset"}).isEmpty()) {
        options.characterSet = parseOptionValue(in);
    } else if (in.accept("collate")) {
        options.collation = parseOptionValue(in);
    } else if (in.accept("comment")) {
        in.accept("=");
        options.comment = in.string();
    } else if (in.accept("partition by")) {
        options.partitioning = parsePartitioning(in, options);
    } else if (in.accept("with system versioning")) {
        options.properties.insert("system versioning", {});
    } else if (const QString name = acceptOptionName(in); !name.isEmpty()) {
        const QString value = parseOptionValue(in);
        // These say where the rows stand, or how to carry the statement out.
        if (name != "auto_increment" && name != "algorithm")
            options.properties.insert(name, value);
    } else {
        return false;
    }
    return true;
}

void parseTableElements(Cursor &in, TableChanges &changes)
{
    in.expect("(");
    do {
        if (!parseKey(in, changes))
            parseColumn(in, changes);
    } while (in.accept(","));
    if (in.atAny({"primary key", "foreign key", "constraint", "index", "unique", "key"}))
        in.fail(Tr::tr("A comma is missing before \"%1\"").arg(in.peek().value()));
    in.expect(")");
}

OnConflict parseConflictClause(Cursor &in, bool replaces)
{
    return in.accept("if not exists") ? OnConflict::Skip : replaces ? OnConflict::Replace : OnConflict::Refuse;
}

void skipLockWait(Cursor &in)
{
    if (in.acceptAny({"wait", "nowait"}) == "wait")
        in.integer();
}

CreateTable parseCreateTable(Cursor &in, bool replaces, bool isTemporary)
{
    CreateTable table{.onConflict = parseConflictClause(in, replaces), .isTemporary = isTemporary};
    table.name = in.qualifiedName();
    if (const QString opening = in.acceptAny({"like", "( like"}); !opening.isEmpty()) {
        table.like = in.qualifiedName();
        if (opening != "like")
            in.expect(")");
        return table;
    }
    if (in.at("(") && !atQuery(in))
        parseTableElements(in, table.changes);
    while (parseTableOption(in, table.changes.options))
        in.accept(",");
    in.acceptAny({"ignore", "replace"});
    if (in.accept("as") || atQuery(in))
        table.query = parseQuery(in);
    return table;
}

AlterTable parseCreateIndex(Cursor &in, bool replaces)
{
    using enum IndexSpec::Kind;
    const size_t start = in.position();
    const QString kind = in.acceptAny({"unique", "fulltext", "spatial", "vector"});
    in.expect("index");
    IndexSpec index{.kind = kind == "unique"     ? Unique
                            : kind == "fulltext" ? FullText
                            : kind == "spatial"  ? Spatial
                                                 : Plain,
                    .isConditional = in.accept("if not exists")};
    index.name = in.name();
    parseIndexOptions(in, index);
    in.expect("on");
    AlterTable alter{in.qualifiedName()};
    parseKeyParts(in, index);
    skipLockWait(in);
    parseIndexOptions(in, index);
    while (!in.acceptAny({"algorithm", "lock"}).isEmpty())
        parseOptionValue(in);
    if (in.at("where"))
        in.fail(Tr::tr("MySQL and MariaDB have no partial indexes"));
    index.span = in.spanFrom(start);
    if (replaces)
        alter.changes.removals.push_back({Removal::Kind::Index, index.name, true});
    alter.changes.indexes.push_back(std::move(index));
    return alter;
}

} // namespace migrascope::sql::mysql
