#include "models/database/dry_run/respellings.h"

#include "models/database/status/comparing/expressions.h"
#include "models/schema/wording.h"

#include <QRegularExpression>

namespace migrascope::database {
namespace {

/// The servers spell all but the bodies of routines for themselves.
template <typename Part>
bool isKeptAsTyped(const Part &part, Dialect dialect)
{
    if constexpr (std::is_same_v<Part, NamedObject>)
        return part.kind == NamedObject::Kind::Function ||
               (dialect != Dialect::Postgres && part.kind == NamedObject::Kind::Trigger);
    return dialect == Dialect::Sqlite;
}

QString withBodyUnquoted(QString details)
{
    static const QRegularExpression quotes(R"(\$(function|procedure)x*\$)");
    return details.replace(quotes, "\n");
}

bool hasOtherColumnTypes(const Table &table, const Schema &schema)
{
    const TablePtr other = schema.table(table.space, table.name);
    if (!other)
        return false;
    const auto [own, others] = std::ranges::mismatch(table.columns, other->columns, {}, &Column::type, &Column::type);
    return own != table.columns.end() && others != other->columns.end();
}

/// The brackets of a cast go with it, and all others stay.
QString withoutCasts(QString text)
{
    static const QString type = R"(::(?:character varying|double precision|bit varying|[\w."]+)(?:\([\d,]+\))?)"
                                R"((?: with(?:out)? time zone)?(?:\[\])?)";
    static const QRegularExpression ofBrackets(R"((\(((?:[^()]++|(?1))*)\)))" + type);
    static const QRegularExpression ofConstant("(?<=')" + type);
    for (QString earlier; earlier != text;) {
        earlier = text;
        text.replace(ofBrackets, R"(\2)");
    }
    return text.remove(ofConstant);
}

template <Verb Action, typename Part>
bool isRespelling(const ChangeOf<Action, Part> &change, const Schema &midway, Dialect dialect)
{
    if (Action != Verb::Alter || change.before->comment != change.after->comment ||
        nounOf(*change.before) != nounOf(*change.after))
        return false;
    if constexpr (std::is_same_v<Part, NamedObject>) {
        if (change.before->values != change.after->values)
            return false;
    }
    const QString before = detailsOf(*change.before);
    const QString after = detailsOf(*change.after);
    // Then the difference is in something that the details leave out.
    if (before == after)
        return false;
    if (isKeptAsTyped(*change.after, dialect))
        return isSameText(dialect, withBodyUnquoted(before), withBodyUnquoted(after));
    // When a column changes its type and back, its checks, defaults and indexes keep the casts that the other called
    // for.
    return dialect == Dialect::Postgres && change.table && !change.table->isView() &&
           hasOtherColumnTypes(*change.table, midway) && withoutCasts(before) == withoutCasts(after);
}

} // namespace

SchemaComparison withoutRespellings(SchemaComparison differences, const Schema &midway, Dialect dialect)
{
    std::erase_if(differences.changes, [&](const Change &change) {
        return std::visit([&](const auto &each) { return isRespelling(each, midway, dialect); }, change);
    });
    return differences;
}

} // namespace migrascope::database
