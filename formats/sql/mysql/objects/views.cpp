#include "formats/sql/mysql/catalog/lookup.h"
#include "formats/sql/mysql/queries/resolver.h"
#include "formats/sql/mysql/statements.h"

namespace migrascope::sql::mysql {
namespace {

/// The server makes up another name for an expression whose text will not do.
bool hasMadeUpName(const Column &column)
{
    return column.properties.contains("expression");
}

QList<Column> columnsOfView(const Execution &run, const CreateView &statement, const Relation &result, const Table *old)
{
    if (!statement.columns.isEmpty() && result.isComplete && statement.columns.size() != result.columns.size()) {
        run.refuse(rule::invalidSchema, statement.name.span,
                   Tr::tr("View \"%1\" names not as many columns as its query has").arg(statement.name.text),
                   {statement.name.text});
    }
    QList<Column> columns;
    const qsizetype count = statement.columns.isEmpty() ? result.columns.size() : statement.columns.size();
    for (qsizetype i = 0; i < count; ++i) {
        const Column selected = result.columns.value(i);
        const Name name = statement.columns.value(i, {selected.name, selected.source});
        Column column;
        column.name = name.text;
        if (statement.columns.isEmpty() && hasMadeUpName(selected) &&
            (name.text.size() > 64 || findNamed(columns, name.text)))
            column.name = QString("Name_exp_%1").arg(i + 1);
        if (findNamed(columns, column.name)) {
            refuseDuplicate(run, Tr::tr("column"), name, statement.name.text);
            continue;
        }
        const Column *earlier = old ? findNamed(old->columns, column.name) : nullptr;
        column.id = earlier ? earlier->id : 0;
        column.type = selected.type;
        column.nullable = selected.nullable;
        column.source = name.span;
        columns << column;
    }
    return columns;
}

} // namespace

void replayStatement(const Execution &run, const CreateView &statement)
{
    const Name &name = statement.name;
    checkName(run, name);
    const Relation result = resolve(run, *statement.query);
    if (result.usesTemporaryTable)
        run.refuse(rule::invalidSchema, name.span, Tr::tr("A view cannot use a temporary table"), {});
    Table view;
    view.space = spaceForNew(run, name);
    const TablePtr old = run.schema.table(view.space, name.text);
    if (old && statement.onConflict == OnConflict::Skip)
        return;
    if (old && (!old->isView() || statement.onConflict == OnConflict::Refuse))
        return refuseDuplicate(run, nounOf(old->isView() ? ObjectKind::View : ObjectKind::Table), name);
    if (!old && statement.mustExist)
        refuseMissing(run, ObjectKind::View, name);
    view.id = old ? old->id : 0;
    view.kind = Table::Kind::View;
    view.name = name.text;
    view.source = run.span;
    view.definition = statement.definition;
    view.columns = columnsOfView(run, statement, result, old.get());
    view.hasUnknownColumns = !result.isComplete && statement.columns.isEmpty();
    run.schema.put(std::move(view));
}

} // namespace migrascope::sql::mysql
