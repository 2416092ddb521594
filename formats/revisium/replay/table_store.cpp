#include "formats/revisium/replay/table_store.h"

#include "formats/revisium/schema/draft_check.h"
#include "formats/revisium/schema/formula_check.h"
#include "formats/revisium/schema/keywords.h"
#include "formats/revisium/schema/names.h"
#include "models/source/suggestion.h"
#include "models/source/tr.h"

namespace migrascope::revisium {
namespace {

Diagnostic missingTable(const Node &name, const Schema &schema)
{
    return Diagnostic::error(rule::unknownTable, name.span, Tr::tr("Table \"%1\" does not exist").arg(name.text),
                             suggestName(name.text, schema.tableNames()));
}

/// The table of that name. Else the name may be a slip or half typed, and any that it could stand for.
QList<TablePtr> tablesMeantBy(const Entry &entry, const Schema &schema)
{
    const QString &name = entry.table.text;
    if (const TablePtr table = schema.table(name))
        return {table};
    if (entry.kind == Entry::Kind::Init)
        return {};
    const QString nearest = nearestName(name, schema.tableNames());
    QList<TablePtr> tables = schema.tables();
    tables.removeIf([&](const TablePtr &each) { return each->name != nearest && !each->name.startsWith(name); });
    return tables;
}

Node emptyObjectSchema(const Span &span)
{
    Node schema = makeNode(Node::Kind::Map, span);
    setChild(schema, "type", makeNode(Node::Kind::Text, span, "object"));
    setChild(schema, "properties", makeNode(Node::Kind::Map, span));
    return schema;
}

} // namespace

HashSubject TableStore::apply(const Entry &entry, Replay &replay)
{
    const TablePtr table = replay.schema().table(entry.table.text);
    if (entry.isComplete && entry.kind == Entry::Kind::Update && table)
        return update(entry, *table, replay);

    replay.beginStep(entry.span, Tr::tr("Not applied"));
    if (!entry.isComplete) {
        applyUnreadable(entry, replay);
        return {};
    }
    if (entry.kind == Entry::Kind::Init)
        return create(entry, replay);
    if (table)
        return entry.kind == Entry::Kind::Rename ? rename(entry, *table, replay) : remove(entry, *table, replay);
    refuseTable(entry.table.text, missingTable(entry.table, replay.schema()), replay);
    passOver(entry, replay.schema());
    return {};
}

void TableStore::passOver(const Entry &entry, const Schema &schema)
{
    if (entry.kind != Entry::Kind::Update || !entry.table.exists())
        m_doubtfulNames.insert(entry.table.text);
    if (entry.kind == Entry::Kind::Rename || entry.newName.exists())
        m_doubtfulNames.insert(entry.newName.text);
    QSet<QString> names{entry.table.text};
    for (const TablePtr &table : tablesMeantBy(entry, schema)) {
        m_tables[table->id].isUnknown = true;
        names << table->name;
    }
    if (entry.kind && entry.kind != Entry::Kind::Rename)
        return;
    // A rename would have rewritten the foreign keys to the table.
    for (const TablePtr &table : schema.tables()) {
        if (std::ranges::any_of(table->constraints,
                                [&](const Constraint &key) { return names.contains(key.referencedTable.name); }))
            m_tables[table->id].isReliable = false;
    }
}

const Node *TableStore::documentOf(const QString &name, const Schema &schema) const
{
    const TablePtr table = schema.table(name);
    return table ? &m_tables.at(table->id).document : nullptr;
}

void TableStore::applyUnreadable(const Entry &entry, Replay &replay)
{
    Schema &schema = replay.schema();
    if (entry.kind == Entry::Kind::Init && entry.table.exists() && !schema.table(entry.table.text)) {
        Table table;
        table.name = entry.table.text;
        table.source = entry.span;
        table.hasUnknownColumns = true;
        m_tables[schema.put(table)->id].document = emptyObjectSchema(entry.span);
    }
    for (const Node *name : {&entry.table, &entry.newName}) {
        if (name->exists() && !name->span.text().endsWith('"'))
            m_unfinishedNames << name->text;
    }
    schema.addDoubt({entry.span, entry.table.exists() ? QStringList{entry.table.text} : QStringList()});
    passOver(entry, schema);
}

HashSubject TableStore::create(const Entry &entry, Replay &replay)
{
    if (!claimName(entry.table, replay)) {
        passOver(entry, replay.schema());
        return {&entry.schema};
    }
    Table table;
    table.name = entry.table.text;
    table.source = entry.span;
    Stored stored;
    stored.document = entry.schema;
    const ObjectId id = stored.projection.put(table, stored.document, replay.schema())->id;
    m_tables[id] = std::move(stored);
    checkResult(id, replay);
    return {&entry.schema};
}

HashSubject TableStore::remove(const Entry &entry, const Table &table, Replay &replay)
{
    Stored &stored = m_tables[table.id];
    const bool isReliable = stored.isReliable && !stored.isUnknown;
    QStringList referrers;
    for (const ObjectId id : replay.schema().dependentsOf(table.id)) {
        const QString name = replay.schema().table(id)->name;
        if (!m_tables[id].isUnknown && !m_doubtfulNames.contains(name))
            referrers.append(name);
    }
    if (!referrers.isEmpty()) {
        replay.report(Diagnostic::error(
            rule::dependentObject, entry.table.span,
            Tr::tr(R"(Table "%1" cannot be removed while "%2" refers to it)").arg(table.name, referrers.first()),
            Tr::tr("First remove the foreign keys in these tables: %1.").arg(referrers.join(", "))));
        m_doubtfulNames.insert(table.name);
        return {&stored.document, isReliable};
    }
    m_removed = std::move(stored.document);
    m_tables.erase(table.id);
    replay.schema().remove(table.id);
    return {&m_removed, isReliable};
}

void TableStore::project(ObjectId id, Schema &schema)
{
    Stored &stored = m_tables[id];
    stored.projection.put(*schema.table(id), stored.document, schema);
}

/// False if another table has the name. A name that is only invalid is used all the same.
bool TableStore::claimName(const Node &name, Replay &replay)
{
    const bool isReleased = m_spelling == Spelling::Released;
    if (isReleased || name.text.isEmpty())
        replay.report(checkTableName(name.text, name.span));
    const TablePtr same = replay.schema().table(name.text);
    const TablePtr clash = same || !isReleased ? same : replay.schema().tableIgnoringCase(name.text);
    if (clash)
        refuseTable(clash->name,
                    Diagnostic::error(rule::duplicateObject, name.span,
                                      Tr::tr("Table \"%1\" already exists").arg(clash->name),
                                      same ? QString() : Tr::tr("Table names must differ in more than case.")),
                    replay);
    return !same;
}

void TableStore::checkResult(ObjectId id, Replay &replay)
{
    const Stored &stored = m_tables[id];
    const auto isNew = [this](const Span &span, const QString &about) {
        const qsizetype known = m_reported.size();
        m_reported.insert({span.begin, about});
        return m_reported.size() > known;
    };
    const bool isReleased = m_spelling == Spelling::Released;
    if (!isReleased || (!stored.isUnknown && stored.doubtfulFields.isEmpty())) {
        for (const Diagnostic &problem : (isReleased ? checkFormulas : checkDraftSchema)(stored.document)) {
            if (isNew(problem.span, problem.rule))
                replay.report(problem);
        }
    }

    forEachForeignKey(stored.document, [&](const Node &target) {
        if (!isNew(target.span, rule::unknownTable))
            return;
        const TablePtr table = replay.schema().table(target.text);
        if (!table)
            refuseTable(target.text, missingTable(target, replay.schema()), replay);
        else if (table->id == id && isReleased)
            replay.report(Diagnostic::note(
                rule::unknownTable, target.span,
                Tr::tr("Older Revisium servers refuse a foreign key from table \"%1\" to itself").arg(target.text)));
    });
}

void TableStore::refuseTable(const QString &name, const Diagnostic &error, Replay &replay) const
{
    if (!m_doubtfulNames.contains(name) && !m_doubtfulNames.contains(QString()) &&
        std::ranges::none_of(m_unfinishedNames, [&](const QString &start) { return name.startsWith(start); }))
        replay.report(error);
}

} // namespace migrascope::revisium
