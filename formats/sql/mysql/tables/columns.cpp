#include "formats/sql/mysql/catalog/formulas.h"
#include "formats/sql/mysql/tables/table_edit.h"

namespace migrascope::sql::mysql {
namespace {

/// Every clause names a column as it was before the statement, and AFTER names one as it is afterwards.
class ColumnChanges {
public:
    explicit ColumnChanges(TableEdit &edit) : m_edit(edit), m_columns(edit.table.columns) {}

    void apply()
    {
        const TableChanges &changes = m_edit.changes;
        for (const Removal &removal : changes.removals) {
            if (removal.kind == Removal::Kind::Column)
                drop(removal.name);
        }
        std::vector<ObjectId> ids;
        ids.reserve(changes.columns.size());
        for (const ColumnSpec &spec : changes.columns)
            ids.push_back(spec.replaces.isEmpty() ? 0 : redefine(spec));
        std::vector<const Adjustment *> waiting;
        for (const Adjustment &adjustment : changes.columnAdjustments) {
            if (Column *column = takeOld(adjustment.name.text))
                adjust(*column, adjustment);
            else
                waiting.push_back(&adjustment);
        }
        for (size_t i = 0; i < ids.size(); ++i)
            place(changes.columns[i], ids[i]);
        for (const Adjustment *adjustment : waiting)
            adjustNew(*adjustment);
        checkDuplicates();
        followRenames();
    }

private:
    /// The old column of this name, unless another clause has dealt with it.
    Column *takeOld(const QString &name)
    {
        const Column *old = findNamed(m_edit.before.columns, name);
        if (!old || m_taken.contains(old->id))
            return nullptr;
        m_taken << old->id;
        return findPart(m_columns, old->id);
    }

    void refuseUnavailable(const Name &name) const
    {
        if (requireColumn(m_edit.run, m_edit.before, name)) {
            m_edit.run.refuse(rule::unknownColumn, name.span,
                              Tr::tr("Another clause of this statement already changes or drops \"%1\"").arg(name.text),
                              {m_edit.table.name});
        }
    }

    void drop(const Name &name)
    {
        if (const Column *column = takeOld(name.text))
            m_columns.removeAt(column - m_columns.constData());
        else
            refuseUnavailable(name);
    }

    void rename(Column &column, const QString &name)
    {
        if (column.name != name)
            m_edit.renamed.insert(column.name.toLower(), name);
        column.name = name;
    }

    ObjectId redefine(const ColumnSpec &spec)
    {
        Column *column = takeOld(spec.replaces.text);
        if (!column)
            return 0;
        rename(*column, spec.name.text);
        Column redefined = buildColumn(m_edit, spec);
        redefined.id = column->id;
        const auto isVirtual = [](const Column &each) {
            return each.properties.contains("generated") && !each.properties.contains("stored");
        };
        if (isVirtual(*column) != isVirtual(redefined)) {
            m_edit.refuseDefinition(spec.span,
                                    Tr::tr("Column \"%1\" cannot change between virtual and stored").arg(column->name),
                                    Tr::tr("Drop the column, and add it again."));
        }
        *column = redefined;
        return column->id;
    }

    void adjust(Column &column, const Adjustment &adjustment)
    {
        switch (adjustment.kind) {
        case Adjustment::Kind::Rename:
            checkName(m_edit.run, adjustment.newName);
            return rename(column, adjustment.newName.text);
        case Adjustment::Kind::Default:
            if (!column.properties.contains("auto_increment"))
                setDefault(m_edit, column, adjustment.defaultValue);
            else if (adjustment.defaultValue)
                column.properties.remove("no default");
            else
                column.properties.insert("no default", {});
            return;
        case Adjustment::Kind::Show:
            column.properties.remove("invisible");
            return;
        case Adjustment::Kind::Hide:
            column.properties.insert("invisible", {});
        }
    }

    void adjustNew(const Adjustment &adjustment)
    {
        Column *column = findNamed(m_columns, adjustment.name.text);
        if (column && adjustment.kind != Adjustment::Kind::Rename && isDefinedHere(*column))
            adjust(*column, adjustment);
        else
            refuseUnavailable(adjustment.name);
    }

    bool isDefinedHere(const Column &column) const { return m_placed.contains(column.id); }

    /// `id` is that of the old column which the clause has redefined, or 0.
    void place(const ColumnSpec &spec, ObjectId id)
    {
        const bool moves = spec.first || !spec.after.isEmpty();
        if (id != 0 && !moves)
            return;
        Column column = id != 0 ? m_columns.takeAt(findPart(m_columns, id) - m_columns.constData()) : newColumn(spec);
        qsizetype position = spec.first ? 0 : m_columns.size();
        if (!spec.after.isEmpty()) {
            if (const Column *previous = requireColumn(m_edit.run, m_edit.table, spec.after))
                position = previous - m_columns.constData() + 1;
        }
        m_placed << column.id;
        m_columns.insert(position, std::move(column));
    }

    Column newColumn(const ColumnSpec &spec)
    {
        // MariaDB lets a statement redefine a column that it adds.
        if (!spec.replaces.isEmpty()) {
            const Column *added = findNamed(m_columns, spec.name.text);
            if (added && !findPart(m_edit.before.columns, added->id))
                m_columns.removeAt(added - m_columns.constData());
            else
                refuseUnavailable(spec.replaces);
        }
        Column column = buildColumn(m_edit, spec);
        column.id = homeOf(m_edit.run, m_edit.table).newId();
        return column;
    }

    void checkDuplicates()
    {
        if (m_edit.changes.columns.empty() && m_edit.renamed.isEmpty())
            return;
        QHash<QString, qsizetype> seen;
        for (qsizetype i = 0; i < m_columns.size(); ++i) {
            const QString name = m_columns.at(i).name;
            const qsizetype first = seen.value(name.toLower(), i);
            seen.insert(name.toLower(), first);
            if (first == i)
                continue;
            if (!m_edit.run.hasErrorSince(0))
                refuseDuplicate(m_edit.run, Tr::tr("column"), {name, m_edit.placeOf(name)}, m_edit.table.name);
            // The older one stays, so that its keys do.
            if (m_columns.at(i).id < m_columns.at(first).id)
                m_columns.swapItemsAt(i, first);
            m_columns.removeAt(i--);
        }
    }

    void followRenames()
    {
        if (m_edit.renamed.isEmpty())
            return;
        for (Column &column : m_columns) {
            const Column *old = findPart(m_edit.before.columns, column.id);
            if (!old)
                continue;
            if (const QString formula = old->properties.value("generated");
                !formula.isEmpty() && formula == column.properties.value("generated"))
                column.properties.insert("generated", withColumnsRenamed(formula, m_edit.renamed));
            if (old->defaultValue && old->defaultValue == column.defaultValue)
                column.defaultValue = withColumnsRenamed(*column.defaultValue, m_edit.renamed);
        }
    }

    TableEdit &m_edit;
    QList<Column> &m_columns;
    QSet<ObjectId> m_taken;
    QSet<ObjectId> m_placed;
};

} // namespace

void applyColumns(TableEdit &edit)
{
    ColumnChanges(edit).apply();
}

} // namespace migrascope::sql::mysql
