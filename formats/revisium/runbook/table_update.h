#pragma once

#include "formats/revisium/runbook/carrier.h"
#include "formats/revisium/runbook/table_writer.h"

#include <span>

namespace migrascope::revisium {

/// The database's name for a table of Revisium's; empty if there is none.
using TableLookup = std::function<QString(const QString &)>;

/// What a field asks of its column.
ColumnSpec columnSpecOf(Dialect dialect, const Node &document, const Path &path, const TableLookup &lookup);
/// The name that the column would like to have.
QString columnNameOf(const Path &path);

/// Takes a table through the patches of one entry. Values follow each patch. What the schema asks of them holds only
/// after the last, which is when Revisium looks.
class TableUpdate {
public:
    TableUpdate(Dialect dialect, QString name, ProjectedTable &table, TableWriter &writer, TableLookup lookup,
                ProjectedEntry &output);

    void apply(const std::vector<SchemaStep> &steps, const Span &entry);
    /// Gives each column the default, the nullability and the key that the table's document asks for.
    void settle();

private:
    /// Where the field at this path after the current step is after the last.
    Path finalPathOf(Path path) const;
    bool renamesColumn(const SchemaStep &step);
    void carryValues(const SchemaStep &step);
    ColumnSpec specOfNewColumn(const SchemaStep &step, const Path &path) const;
    void noteCauses(const SchemaStep &step);
    void checkRows(const Node &schema, const Span &span);

    Dialect m_dialect;
    QString m_name;
    ProjectedTable &m_table;
    TableWriter &m_writer;
    TableLookup m_lookup;
    ProjectedEntry &m_output;
    std::span<const SchemaStep> m_laterSteps;
};

} // namespace migrascope::revisium
