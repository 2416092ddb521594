#include "formats/sql/assist/names.h"
#include "formats/sql/assist/situation.h"
#include "formats/sql/assist/sql_assistance.h"
#include "models/schema/wording.h"
#include "models/source/sentence.h"

namespace migrascope::sql {
namespace {

using namespace assist;

/// The slots in which to look for the word, as what follows it may narrow them.
QByteArrayList slotsOfWord(const SqlCursor &cursor)
{
    const Token next = cursor.after.empty() ? Token() : cursor.after.front();
    QByteArrayList names = expectedAt(cursor).names;
    if (next.is("."))
        return {"operand", "path", "schema"};
    if (next.is("(") && names.contains("call"))
        return {"call"};
    names.removeAll("call");
    // A view stands for a table in most statements.
    if (names.contains("table"))
        names << "relation";
    return names;
}

std::optional<Candidate> candidateNamed(const SqlCursor &cursor, const QByteArrayList &names, const Schema &schema)
{
    const bool isQualifier = !cursor.after.empty() && cursor.after.front().is(".");
    const QString name = nameOf(cursor.dialect, cursor.word);
    const Scope scope = Scope::at(cursor, schema);
    for (const QByteArray &slot : names) {
        QList<Candidate> found = candidatesFor(slot, cursor, scope, schema);
        found.removeIf([&](const Candidate &each) {
            const bool isColumn = each.kind == Completion::Kind::Column;
            return !isSameName(cursor.dialect, each.name, name) || (isColumn && isQualifier) ||
                   (isColumn ? each.part == 0 : each.table && each.table->id == 0);
        });
        const auto bare = std::ranges::find(found, QString(), &Candidate::qualifier);
        if (!found.isEmpty())
            return bare == found.end() ? found.first() : *bare;
    }
    return std::nullopt;
}

/// What the statement itself makes of the word, where it is a new name.
std::optional<Candidate> candidateMade(const SqlCursor &cursor, const Schema &before, const Schema &after)
{
    const QString name = nameOf(cursor.dialect, cursor.word);
    std::optional<Candidate> made;
    const auto consider = [&](const Entity &entity, const Candidate &candidate) {
        if (!made && isSameName(cursor.dialect, entity.name, name))
            made = candidate;
    };
    Schema::forEachDifference(before, after, [&](ObjectId id) {
        if (const NamedObjectPtr object = after.object(id))
            consider(*object, {.object = object});
        const TablePtr table = after.table(id);
        if (!table)
            return;
        consider(*table, {.table = table});
        for (const Column &column : table->columns)
            consider(column, {.table = table, .part = column.id});
        for (const Constraint &key : table->constraints)
            consider(key, {.table = table, .part = key.id});
        for (const Index &index : table->indexes)
            consider(index, {.table = table, .part = index.id});
    });
    return made;
}

template <typename Part>
Mention mentionOfPart(const History &history, const Span &span, const Table &table, const Part &part)
{
    // All that a mention takes from a column is what every part has.
    Column standIn;
    static_cast<Entity &>(standIn) = part;
    Mention mention = mentionOf(history, span, table, standIn);
    mention.title = capitalized(nounOf(part)) + ' ' + table.qualifiedName() + '.' + part.name;
    mention.code = detailsOf(part);
    return mention;
}

Mention mentionOfCandidate(const History &history, const Span &span, const Candidate &candidate, const Schema &start)
{
    const ObjectId id = candidate.object ? candidate.object->id : candidate.part ? candidate.part : candidate.table->id;
    // What this text has made is not in the history yet, where its id may mean something else.
    const History none;
    const History &known = start.isNewer(id) ? none : history;
    if (candidate.object)
        return mentionOf(known, span, *candidate.object);
    const Table &table = *candidate.table;
    if (const Column *column = candidate.part ? findPart(table.columns, id) : nullptr)
        return mentionOf(known, span, table, *column);
    if (const Constraint *key = findPart(table.constraints, id))
        return mentionOfPart(known, span, table, *key);
    if (const Index *index = findPart(table.indexes, id))
        return mentionOfPart(known, span, table, *index);
    return mentionOf(known, span, table);
}

} // namespace

std::optional<Mention> mentionAt(Dialect dialect, const Excerpt &sql, int fileOffset, const History &history,
                                 const Schema &start)
{
    const std::optional<SqlCursor> cursor = SqlCursor::at(dialect, sql, fileOffset);
    if (!cursor || !cursor->word.isName())
        return std::nullopt;
    const QByteArrayList names = slotsOfWord(*cursor);
    if (names.isEmpty())
        return std::nullopt;
    const Schema before = schemaAfter(dialect, sql, cursor->statementBegin, start);
    std::optional<Candidate> found = candidateNamed(*cursor, names, before);
    if (!found && !names.contains("type"))
        found = candidateMade(*cursor, before, schemaAfter(dialect, sql, cursor->statementEnd, start));
    return found ? std::optional(mentionOfCandidate(history, cursor->span, *found, start)) : std::nullopt;
}

} // namespace migrascope::sql
