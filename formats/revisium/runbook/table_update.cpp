#include "formats/revisium/runbook/table_update.h"

#include "formats/revisium/schema/keywords.h"
#include "models/source/tr.h"

#include <algorithm>

namespace migrascope::revisium {
namespace {

QMap<Path, FieldKind> columnKindsOf(const Node &document)
{
    QMap<Path, FieldKind> kinds;
    for (const Path &path : columnPathsOf(document))
        kinds.insert(path, fieldKindOf(nodeAt(document, path)));
    return kinds;
}

/// The released server leaves the rows as they are then, whereas columns have to follow.
bool replacesRootFields(const SchemaStep &step)
{
    return step.replaced == Path() && typeNameOf(step.before) == u"object" && typeNameOf(step.after) == u"object" &&
           columnKindsOf(step.before) != columnKindsOf(step.after);
}

} // namespace

ColumnSpec columnSpecOf(Dialect dialect, const Node &document, const Path &path, const TableLookup &lookup)
{
    const Node &field = nodeAt(document, path);
    ColumnSpec spec{storageOf(field), isRequiredAt(document, path)};
    if (spec.isRequired || hasDefault(field))
        spec.defaultValue = ValueSql(dialect).constant(startingValueOf(field), spec.storage).sql;
    if (spec.storage == Storage::Text && !field["foreignKey"].text.isEmpty())
        spec.referencedTable = lookup(field["foreignKey"].text);
    return spec;
}

QString columnNameOf(const Path &path)
{
    return path.isEmpty() ? "value" : path.last();
}

TableUpdate::TableUpdate(Dialect dialect, QString name, ProjectedTable &table, TableWriter &writer, TableLookup lookup,
                         ProjectedEntry &output)
    : m_dialect(dialect),
      m_name(std::move(name)),
      m_table(table),
      m_writer(writer),
      m_lookup(std::move(lookup)),
      m_output(output)
{
}

void TableUpdate::apply(const std::vector<SchemaStep> &steps, const Span &entry)
{
    if (!steps.empty())
        m_table.document = steps.back().after;
    m_laterSteps = steps;
    for (const SchemaStep &step : steps) {
        m_laterSteps = m_laterSteps.subspan(1);
        m_writer.setSpan(step.span);
        if (replacesRootFields(step))
            checkRows(step.after, step.span);
        if (!renamesColumn(step))
            carryValues(step);
        noteCauses(step);
    }
    checkRows(m_table.document, entry);
    settle();
}

void TableUpdate::settle()
{
    const QList<Path> paths = columnPathsOf(m_table.document);
    for (const Path &path : paths) {
        ProjectedColumn &column = m_table.columns[path];
        m_writer.setSpan(column.cause);
        if (const ColumnSpec spec = columnSpecOf(m_dialect, m_table.document, path, m_lookup); spec != column.spec)
            m_writer.alterColumn(column, spec);
    }
    for (const Path &path : paths) {
        ProjectedColumn &column = m_table.columns[path];
        m_writer.setSpan(column.cause);
        m_writer.enforceKey(column);
    }
    m_writer.finish();
}

Path TableUpdate::finalPathOf(Path path) const
{
    for (const SchemaStep &step : m_laterSteps) {
        if (step.isMove && startsWith(path, step.transfer->first))
            path = step.transfer->second + path.mid(step.transfer->first.size());
    }
    return path;
}

bool TableUpdate::renamesColumn(const SchemaStep &step)
{
    if (!step.isMove || !m_table.columns.contains(step.transfer->first) || step.transfer->second.isEmpty() ||
        !columnPathsOf(step.after).contains(step.transfer->second))
        return false;
    const auto &[from, to] = *step.transfer;
    if (m_table.columns.contains(to))
        m_writer.dropColumn(m_table.columns.take(to));
    ProjectedColumn column = m_table.columns.take(from);
    m_writer.renameColumn(column, columnNameOf(to));
    m_table.columns.insert(to, column);
    return true;
}

void TableUpdate::carryValues(const SchemaStep &step)
{
    QList<Path> paths = columnPathsOf(step.after);
    const auto receives = [&](const Path &path) { return step.transfer && startsWith(step.transfer->second, path); };
    const auto isOverwritten = [&](const Path &path) {
        return step.transfer && startsWith(path, step.transfer->second);
    };

    QList<ProjectedColumn> retired;
    QHash<Path, SqlValue> oldValues;
    for (const Path &path : columnPathsOf(step.before)) {
        ProjectedColumn &column = m_table.columns[path];
        const bool stays = paths.contains(path);
        const bool hasSuccessor =
            stays && (isOverwritten(path) || storageOf(nodeAt(step.after, path)) != column.spec.storage);
        // A root that is no object may share its name with a field.
        const bool lendsName = !stays && (path.isEmpty() ? paths.contains(Path{"properties", columnNameOf(path)})
                                                         : paths.contains(Path()) && path.last() == columnNameOf({}));
        if (hasSuccessor || lendsName)
            m_writer.setAside(column);
        oldValues.insert(path, m_writer.valueOf(column));
        if (hasSuccessor || !stays)
            retired << m_table.columns.take(path);
    }

    Carrier carrier(m_dialect, step, oldValues, m_table.name, [&](const Path &path) {
        const Path last = finalPathOf(path);
        return nodeAt(m_table.document, last).exists() ? isRequiredAt(m_table.document, last)
                                                       : isRequiredAt(step.after, path);
    });
    // A value must arrive before it is taken out of the place that it comes from.
    std::ranges::stable_partition(paths, receives);
    for (const Path &path : std::as_const(paths)) {
        std::optional<SqlValue> value = carrier.valueOfColumn(path);
        const bool isNew = !m_table.columns.contains(path);
        if (isNew)
            m_table.columns.insert(path, m_writer.addColumn(columnNameOf(path), specOfNewColumn(step, path)));
        if (isNew && !value && oldValues.contains(path))
            value = oldValues.value(path);
        ProjectedColumn &column = m_table.columns[path];
        if (value && value->mayBeNull && column.spec.isRequired && isNew)
            value = ValueSql::unlessNull(*value, *value, SqlValue{column.spec.defaultValue});
        if (value && !(isNew && value->sql == column.spec.defaultValue))
            m_writer.assign(column, value->sql);
    }
    for (const ProjectedColumn &column : std::as_const(retired))
        m_writer.dropColumn(column);

    if (carrier.isIncomplete())
        m_output.steps << ProjectionGap{step.span,
                                        Tr::tr("This patch is not applied to the nested values of \"%1\": %2 cannot "
                                               "reach a field that lies so deep or has such a name.")
                                            .arg(m_name, dialectName(m_dialect)),
                                        true};
    if (carrier.tookFirstItem())
        m_output.notes << Tr::tr(
                              "A field of \"%1\" is taken out of a list, and gets the value of the list's first item.")
                              .arg(m_name);
}

ColumnSpec TableUpdate::specOfNewColumn(const SchemaStep &step, const Path &path) const
{
    const Storage storage = storageOf(nodeAt(step.after, path));
    const Path last = finalPathOf(path);
    if (columnPathsOf(m_table.document).contains(last) && storageOf(nodeAt(m_table.document, last)) == storage)
        return columnSpecOf(m_dialect, m_table.document, last, m_lookup);
    return {storage};
}

void TableUpdate::noteCauses(const SchemaStep &step)
{
    for (auto column = m_table.columns.begin(); column != m_table.columns.end(); ++column) {
        if (columnSpecOf(m_dialect, step.before, column.key(), m_lookup) !=
            columnSpecOf(m_dialect, step.after, column.key(), m_lookup))
            column->cause = step.span;
    }
}

void TableUpdate::checkRows(const Node &schema, const Span &span)
{
    RowCheck check{.span = span, .table = m_name, .storedAs = m_table.name, .schema = schema};
    for (auto column = m_table.columns.cbegin(); column != m_table.columns.cend(); ++column)
        check.fields.append({column.key(), column->name, column->spec.storage});
    forEachForeignKey(schema,
                      [&](const Node &target) { check.referencedTables.insert(target.text, m_lookup(target.text)); });
    m_output.steps << check;
}

} // namespace migrascope::revisium
