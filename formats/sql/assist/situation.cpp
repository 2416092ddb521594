#include "formats/sql/assist/situation.h"

#include "formats/sql/sql.h"

namespace migrascope::sql::assist {
namespace {

/// A new SQLite session has only the tables of the schema that it is given, so it could drop no view and no trigger.
Schema withoutDroppedObjects(Schema schema, const Tokens &tokens)
{
    for (size_t i = 0; i + 2 < tokens.size(); ++i) {
        const size_t at = i + (tokens[i + 2].is("if") ? 4 : 2);
        if (!tokens[i].is("drop") || at >= tokens.size())
            continue;
        const QString name = tokens[at].value();
        if (const TablePtr view = schema.tableIgnoringCase(name); view && view->isView() && tokens[i + 1].is("view"))
            schema.remove(view->id);
        const NamedObjectPtr trigger = schema.objects(NamedObject::Kind::Trigger, {}, name).value(0);
        if (trigger && tokens[i + 1].is("trigger"))
            schema.remove(trigger->id);
    }
    return schema;
}

} // namespace

Schema schemaAfter(Dialect dialect, const Excerpt &sql, int end, const Schema &start)
{
    const Excerpt earlier = sql.slice(0, std::min(end, static_cast<int>(sql.text().size())));
    const auto defines = [](const Token &token) { return token.isAnyOf({"create", "alter", "drop", "rename", "do"}); };
    const Tokens tokens = Tokenizer(dialect, earlier.text()).rest();
    if (std::ranges::none_of(tokens, defines))
        return start;
    Diagnostics ignored;
    Replay replay(dialect == Dialect::Sqlite ? withoutDroppedObjects(start, tokens) : start, {}, Direction::Up,
                  ignored);
    openSession(dialect)->run(*parse(dialect, earlier), replay);
    return replay.schema();
}

outline::Expectation expectedAt(const SqlCursor &cursor)
{
    outline::Expectation expected = outline::expectedAfter(cursor.dialect, cursor.before, cursor.level);
    if (expected.isLost)
        expected.names = {"operand", "relation"};
    return expected;
}

} // namespace migrascope::sql::assist
