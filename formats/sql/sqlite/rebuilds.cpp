#include "formats/sql/sqlite/rebuilds.h"

#include "formats/sql/sqlite/identity.h"
#include "models/source/tr.h"

namespace migrascope::sql::sqlite {
namespace {

/// The items of the list that starts at `at`: the name for one that is a bare column, else nothing.
QStringList bareNames(const Tokens &tokens, size_t at)
{
    QStringList names;
    for (size_t first = at; at < tokens.size(); at = closingBracket(tokens, at) + 1) {
        if (!tokens[at].isAnyOf({",", ")", "from"}))
            continue;
        names << (at == first + 1 && tokens[first].isName() ? tokens[first].value() : QString());
        if (!tokens[at].is(","))
            break;
        first = at + 1;
    }
    return names;
}

} // namespace

void Rebuilds::noteCopy(const Outcome &outcome, const QByteArray &sql)
{
    const Schema &schema = m_replay.schema();
    const TablePtr target = schema.table({}, outcome.insertsInto);
    if (!target || target->isView() || m_start.table(target->id))
        return;
    const Tokens tokens = Tokenizer(Dialect::Sqlite, sql).rest();
    const size_t select =
        std::ranges::find_if(tokens, [](const Token &token) { return token.is("select"); }) - tokens.begin();
    const size_t opening =
        std::ranges::find_if(tokens, [](const Token &token) { return token.is("("); }) - tokens.begin();
    const QStringList filled = opening < select ? bareNames(tokens, opening + 1) : target->columnNames();
    const bool selectsAll = select + 2 < tokens.size() && tokens[select + 1].is("*") && tokens[select + 2].is("from");
    for (const QString &name : outcome.reads) {
        const TablePtr source = schema.table({}, name);
        if (!source || source->isView() || !m_start.table(source->id))
            continue;
        Copy copy{source->id, target->id};
        const QStringList read = selectsAll ? source->columnNames() : bareNames(tokens, select + 1);
        for (qsizetype i = 0; i < std::min(filled.size(), read.size()); ++i) {
            const Column *from = findPart(source->columns, read[i], Qt::CaseInsensitive);
            const bool isRename = from && !findPart(target->columns, from->name, Qt::CaseInsensitive) &&
                                  !findPart(source->columns, filled[i], Qt::CaseInsensitive);
            if (isRename && !copy.renamed.values().contains(from->id))
                copy.renamed.insert(filled[i], from->id);
        }
        m_copies << copy;
    }
}

void Rebuilds::finish(const Copy &copy)
{
    Schema &schema = m_replay.schema();
    Table original = *m_start.table(copy.from);
    for (auto each = copy.renamed.begin(); each != copy.renamed.end(); ++each) {
        if (Column *column = findPart(original.columns, *each))
            column->name = each.key();
    }
    Table table = *schema.table(copy.to);
    const QList<NamedObjectPtr> triggers = schema.objectsOwnedBy(copy.to);
    carryIdentity(original, table, false);
    schema.remove(copy.to);
    m_justRebuilt = m_start.table(schema.put(std::move(table))->id);
    for (const NamedObjectPtr &each : triggers) {
        NamedObject trigger = *each;
        trigger.owner = copy.from;
        schema.put(std::move(trigger));
    }
    const int last = m_replay.stepCount() - 1;
    const int first = std::min({m_firstStep.value(copy.from, last), m_firstStep.value(copy.to, last), last});
    m_replay.mergeSteps(first);
    m_replay.setTitle(Tr::tr("Rebuild table %1").arg(original.name));
    for (int &step : m_firstStep)
        step = std::min(step, first);
}

/// An index or trigger that is made again right after the rebuild is the one that the table had.
bool Rebuilds::carryRestoredParts(const Table &original)
{
    Schema &schema = m_replay.schema();
    bool restored = false;
    for (const Index &old : schema.table(original.id) ? original.indexes : QList<Index>()) {
        Table table = *schema.table(original.id);
        if (Index *index = findPart(table.indexes, old.name); index && index->id != old.id) {
            index->id = old.id;
            schema.put(std::move(table));
            restored = true;
        }
    }
    for (const NamedObjectPtr &each : schema.objectsOwnedBy(original.id)) {
        const NamedObjectPtr old = m_start.objects(each->kind, {}, each->name).value(0);
        if (old && old->id != each->id) {
            NamedObject trigger = *each;
            trigger.id = old->id;
            schema.remove(each->id);
            schema.put(std::move(trigger));
            restored = true;
        }
    }
    return restored;
}

void Rebuilds::afterStatement(const Schema &before, const Outcome &outcome, const QByteArray &sql)
{
    const Schema &schema = m_replay.schema();
    if (m_justRebuilt && carryRestoredParts(*m_justRebuilt)) {
        m_replay.mergeSteps(m_replay.stepCount() - 2);
        return;
    }
    m_justRebuilt.reset();
    Schema::forEachDifference(before, schema, [&](ObjectId id) {
        const bool isNewOrRenamed =
            schema.table(id) && (!before.table(id) || before.table(id)->name != schema.table(id)->name);
        if (isNewOrRenamed && !m_firstStep.contains(id))
            m_firstStep.insert(id, m_replay.stepCount() - 1);
    });
    if (!outcome.reads.isEmpty())
        noteCopy(outcome, sql);
    const auto done = std::ranges::find_if(std::as_const(m_copies), [&](const Copy &copy) {
        const TablePtr successor = schema.table(copy.to);
        return successor && !schema.table(copy.from) &&
               successor->name.compare(m_start.table(copy.from)->name, Qt::CaseInsensitive) == 0;
    });
    if (done != m_copies.cend())
        finish(m_copies.takeAt(done - m_copies.cbegin()));
}

} // namespace migrascope::sql::sqlite
