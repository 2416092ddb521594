#include "formats/sql/mysql/procedural/catalog_rows.h"

#include "formats/sql/mysql/tables/table_edit.h"

namespace migrascope::sql::mysql {
namespace {

using Rows = QList<Values>;

Value numberValue(qsizetype number)
{
    return Value::of(QString::number(number));
}

Rows tableRows(const Table &table)
{
    return {Values{{"table_type", Value::of(table.isView() ? "VIEW" : "BASE TABLE")}}};
}

Rows viewRows(const Table &table)
{
    return Rows(table.isView() ? 1 : 0);
}

Rows columnRows(const Table &table)
{
    Rows rows;
    for (const Column &column : table.columns) {
        Values row{{"column_name", Value::of(column.name)},
                   {"ordinal_position", numberValue(rows.size() + 1)},
                   {"is_nullable", Value::of(column.nullable ? "YES" : "NO")}};
        // The two servers spell JSON and the widths of integers differently.
        const ColumnType type = ColumnType::of(column.type);
        if (type.base == "json") {
            row.insert("data_type", Value::either(Value::of("json"), Value::of("longtext")));
            row.insert("column_type", row.value("data_type"));
        } else if (!type.base.isEmpty()) {
            row.insert("data_type", Value::of(type.base));
            if (!type.isInteger() && type.base != "year")
                row.insert("column_type", Value::of(column.type));
        }
        if (type.isShortString())
            row.insert("character_maximum_length", numberValue(type.sizes.value(0)));
        rows << row;
    }
    return rows;
}

Rows indexRows(const Table &table)
{
    Rows rows;
    for (const Index &index : table.indexes) {
        for (qsizetype i = 0; i < index.columns.size(); ++i) {
            rows << Values{{"index_name", Value::of(index.name)},
                           {"column_name", Value::of(index.columns.at(i).name)},
                           {"seq_in_index", numberValue(i + 1)},
                           {"non_unique", Value::ofTruth(!index.unique)}};
        }
    }
    return rows;
}

/// With the unique indexes, which the catalog counts as constraints.
QList<Constraint> constraintsOf(const Table &table)
{
    QList<Constraint> constraints = table.constraints;
    for (const Index &index : table.indexes) {
        if (index.unique && !index.backsConstraint)
            constraints << Constraint{{.name = index.name}, Constraint::Kind::Unique, index.columns};
    }
    return constraints;
}

Values rowOf(const Constraint &constraint)
{
    static constexpr std::array types{"PRIMARY KEY", "UNIQUE", "FOREIGN KEY", "CHECK", ""};
    const QString parent = constraint.referencedTable.name.section('.', -1);
    return {{"constraint_name", Value::of(constraint.name)},
            {"constraint_type", Value::of(types.at(static_cast<size_t>(constraint.kind)))},
            {"referenced_table_name", parent.isEmpty() ? Value::null() : Value::of(parent)}};
}

Rows constraintRows(const Table &table)
{
    Rows rows;
    for (const Constraint &constraint : constraintsOf(table))
        rows << rowOf(constraint);
    return rows;
}

Rows referenceRows(const Table &table)
{
    Rows rows = constraintRows(table);
    rows.removeIf([](const Values &row) { return row.value("referenced_table_name").isNull(); });
    return rows;
}

Rows keyColumnRows(const Table &table)
{
    Rows rows;
    for (const Constraint &key : constraintsOf(table)) {
        for (qsizetype i = 0; key.kind != Constraint::Kind::Check && i < key.columns.size(); ++i) {
            rows << rowOf(key);
            rows.last().insert("column_name", Value::of(key.columns.at(i).name));
            rows.last().insert("referenced_column_name", i < key.referencedColumns.size()
                                                             ? Value::of(key.referencedColumns.at(i).name)
                                                             : Value::null());
        }
    }
    return rows;
}

} // namespace

std::optional<QList<Values>> catalogRows(const Execution &run, const QString &view, const std::optional<QString> &table)
{
    static const QHash<QString, Rows (*)(const Table &)> views{{"tables", tableRows},
                                                               {"views", viewRows},
                                                               {"columns", columnRows},
                                                               {"statistics", indexRows},
                                                               {"table_constraints", constraintRows},
                                                               {"referential_constraints", referenceRows},
                                                               {"key_column_usage", keyColumnRows}};
    const auto rowsOf = views.value(view.toLower());
    const auto raisesDoubt = [&](const Finding &finding) {
        return finding.raisesDoubt &&
               (!table || finding.subjects.isEmpty() || finding.subjects.contains(*table, Qt::CaseInsensitive));
    };
    if (!rowsOf || (table ? run.schema.doubtAbout(*table) != nullptr : !run.schema.isCertain()) ||
        std::ranges::any_of(run.findings, raisesDoubt) || !run.connection.space.isEmpty())
        return std::nullopt;
    Rows rows;
    for (const TablePtr &each : table ? QList{run.schema.tableIgnoringCase(*table)} : run.schema.tables()) {
        if (!each)
            continue;
        if (each->hasUnknownColumns || (table && each->name != *table))
            return std::nullopt;
        for (Values row : rowsOf(*each)) {
            row.insert("table_name", Value::of(each->name));
            for (const char *field : {"table_schema", "constraint_schema", "index_schema"})
                row.insert(field, Value::of(each->space.isEmpty() ? QString(Value::ownDatabase) : each->space));
            rows << row;
        }
    }
    return rows;
}

} // namespace migrascope::sql::mysql
