#include "formats/sql/assist/candidates.h"

#include "formats/sql/assist/names.h"
#include "models/schema/wording.h"
#include "models/source/tr.h"

namespace migrascope::sql::assist {
namespace {

bool tableFits(const QByteArray &slot, const Table &table)
{
    switch (table.kind) {
    case Table::Kind::Table:
        return slot == "table" || slot == "relation" || slot == "path";
    case Table::Kind::View:
        return slot == "view" || slot == "relation" || slot == "path";
    case Table::Kind::MaterializedView:
        return slot == "materialized" || slot == "relation" || slot == "path";
    case Table::Kind::Structure:
        return slot == "type" || slot == "owntype";
    }
    return false;
}

bool objectFits(const QByteArray &slot, const NamedObject &object)
{
    using enum NamedObject::Kind;
    static const QHash<QByteArray, NamedObject::Kind> plain{{"schema", Namespace}, {"sequence", Sequence},
                                                            {"trigger", Trigger},  {"policy", Policy},
                                                            {"rule", Rule},        {"extension", Extension}};
    if (object.kind == Enum || object.kind == Type)
        return slot == "type" || slot == (object.category == Tr::tr("domain") ? "domain" : "owntype");
    if (object.kind != Function)
        return plain.contains(slot) && plain[slot] == object.kind;
    if (object.category == Tr::tr("procedure"))
        return slot == "procedure";
    if (object.category == Tr::tr("aggregate"))
        return slot == "call";
    return (object.category.isEmpty() || object.category == Tr::tr("function")) &&
           (slot == "function" || slot == "call");
}

class Collector {
public:
    Collector(const SqlCursor &cursor, const Scope &scope, const Schema &schema)
        : m_dialect(cursor.dialect), m_qualifiers(cursor.qualifiers), m_scope(scope), m_schema(schema)
    {
    }

    QList<Candidate> collect(const QByteArray &slot)
    {
        const bool isQualified = !m_qualifiers.empty();
        if (isQualified && (slot == "operand" || slot == "path" || slot == "column"))
            addColumns(qualifyingTable());
        else if (slot == "column" || (slot == "referenced" && !isQualified))
            addColumns(slot == "column" ? m_scope.subject : m_scope.referenced);
        else if (slot == "operand")
            addOperands();
        else if (slot == "index" || slot == "constraint" || slot == "foreign")
            addParts(slot);
        if (m_qualifiers.size() < 2)
            addTablesAndObjects(slot);
        return m_found;
    }

private:
    /// What must be written before a name in `space`, or nothing if the qualifier that is there rules it out.
    std::optional<QString> qualifierFor(const QString &space) const
    {
        if (m_qualifiers.empty())
            return space;
        return spaceNamed(m_dialect, m_schema, m_qualifiers.back()) == space && !isAlias() ? std::optional(QString())
                                                                                           : std::nullopt;
    }

    bool isAlias() const { return aliasedTable() != nullptr; }

    TablePtr aliasedTable() const
    {
        for (const Source &source : m_scope.sources) {
            if (m_qualifiers.size() == 1 &&
                isSameName(m_dialect, source.alias, nameOf(m_dialect, m_qualifiers.front())))
                return source.table;
        }
        return nullptr;
    }

    TablePtr qualifyingTable() const
    {
        return isAlias() ? aliasedTable() : tableNamed(m_dialect, m_schema, m_qualifiers);
    }

    void addColumns(const TablePtr &table)
    {
        for (const Column &column : table ? table->columns : QList<Column>())
            m_found << Candidate{Completion::Kind::Column, {}, column.name, column.type, table, {}, column.id};
    }

    /// A column that two of the tables have is offered with each alias, as the bare name would be refused.
    void addOperands()
    {
        QHash<QString, int> counts;
        for (const Source &source : m_scope.sources) {
            for (const Column &column : source.table->columns)
                counts[column.name] += source.needsAlias ? 0 : 1;
        }
        for (const Source &source : m_scope.sources) {
            for (const Column &column : source.table->columns) {
                const QString alias = source.needsAlias || counts[column.name] > 1 ? source.alias : QString();
                m_found << Candidate{
                    Completion::Kind::Column, alias, column.name, column.type, source.table, {}, column.id};
            }
        }
        for (const Source &source : m_scope.sources) {
            const QString detail = source.alias == source.table->name ? nounOf(*source.table) : source.table->name;
            m_found << Candidate{Completion::Kind::Table, {}, source.alias, detail, source.table, {}, 0, "."};
        }
    }

    void addParts(const QByteArray &slot)
    {
        const bool isOwn = m_scope.subject != nullptr;
        for (const TablePtr &table : isOwn ? QList<TablePtr>{m_scope.subject} : m_schema.tables()) {
            const auto qualifier = qualifierFor(isOwn || m_dialect != Dialect::Postgres ? QString() : table->space);
            const auto add = [&](const auto &part) {
                const QString detail = isOwn ? nounOf(part) : table->qualifiedName();
                if (qualifier && !part.name.isEmpty())
                    m_found << Candidate{Completion::Kind::Object, *qualifier, part.name, detail, table, {}, part.id};
            };
            // Only MySQL drops the index of a key as an index.
            for (const Index &index : table->indexes) {
                if (slot == "index" && (!index.backsConstraint || m_dialect == Dialect::MySql))
                    add(index);
            }
            for (const Constraint &key : table->constraints) {
                if (slot == "constraint" || (slot == "foreign" && key.kind == Constraint::Kind::ForeignKey))
                    add(key);
            }
        }
    }

    void addTablesAndObjects(const QByteArray &slot)
    {
        const QString suffix = slot == "path" ? "." : slot == "call" ? "()" : "";
        for (const TablePtr &table : (slot == "relation" ? m_scope.named : QList<TablePtr>()) + m_schema.tables()) {
            if (const auto qualifier = tableFits(slot, *table) ? qualifierFor(table->space) : std::nullopt)
                m_found << Candidate{
                    Completion::Kind::Table, *qualifier, table->name, nounOf(*table), table, {}, 0, suffix};
        }
        // The table that is being made can be referenced at once.
        if (const TablePtr &own = m_scope.subject; slot == "table" && own && own->id == 0 && m_qualifiers.empty())
            m_found << Candidate{Completion::Kind::Table, {}, own->name, nounOf(*own), own};
        for (const NamedObjectPtr &object : m_schema.objects()) {
            const bool goesByTable = object->owner != 0 && object->kind != NamedObject::Kind::Sequence;
            if (!objectFits(slot, *object) || (goesByTable && m_scope.subject && m_scope.subject->id != object->owner))
                continue;
            if (const auto qualifier = qualifierFor(goesByTable ? QString() : object->space))
                m_found << Candidate{
                    Completion::Kind::Object, *qualifier, object->name, nounOf(*object), {}, object, 0, suffix};
        }
    }

    Dialect m_dialect;
    const Tokens &m_qualifiers;
    const Scope &m_scope;
    const Schema &m_schema;
    QList<Candidate> m_found;
};

} // namespace

QList<Candidate> candidatesFor(const QByteArray &slot, const SqlCursor &cursor, const Scope &scope,
                               const Schema &schema)
{
    return Collector(cursor, scope, schema).collect(slot);
}

} // namespace migrascope::sql::assist
