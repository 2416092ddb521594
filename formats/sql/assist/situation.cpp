#include "formats/sql/assist/situation.h"

#include "formats/sql/sql.h"

namespace migrascope::sql::assist {

Schema schemaAfter(Dialect dialect, const Excerpt &sql, int end, const Schema &start)
{
    const Excerpt earlier = sql.slice(0, std::min(end, static_cast<int>(sql.text().size())));
    const auto defines = [](const Token &token) { return token.isAnyOf({"create", "alter", "drop", "rename", "do"}); };
    if (std::ranges::none_of(Tokenizer(dialect, earlier.text()).rest(), defines))
        return start;
    Diagnostics ignored;
    Replay replay(start, {}, Direction::Up, ignored);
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
