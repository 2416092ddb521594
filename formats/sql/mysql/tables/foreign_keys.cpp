#include "formats/sql/mysql/tables/table_edit.h"

namespace migrascope::sql::mysql {
namespace {

bool isForeignKey(const Constraint &constraint)
{
    return constraint.kind == Constraint::Kind::ForeignKey;
}

qsizetype positionOfKey(const Table &table, const QString &name)
{
    const auto found = std::ranges::find_if(
        table.constraints, [&](const Constraint &each) { return isForeignKey(each) && sameName(each.name, name); });
    return found == table.constraints.end() ? -1 : found - table.constraints.begin();
}

/// The names of foreign keys are unique in a database. Only a name that is probably taken costs a search.
bool isKeyNameTaken(const TableEdit &edit, const QString &name)
{
    const Schema &schema = edit.run.schema;
    if (positionOfKey(edit.table, name) >= 0)
        return true;
    if (!schema.hasConstraintNamed(edit.table.space, name) || positionOfKey(edit.before, name) >= 0)
        return false;
    return std::ranges::any_of(schema.tables(), [&](const TablePtr &other) {
        return other->space == edit.table.space && positionOfKey(*other, name) >= 0;
    });
}

int highestNumber(const Table &table)
{
    const QString stem = table.name + "_ibfk_";
    int highest = 0;
    for (const Constraint &key : table.constraints) {
        if (isForeignKey(key) && key.name.startsWith(stem))
            highest = std::max(highest, key.name.mid(stem.size()).toInt());
    }
    return highest;
}

void checkAgainstParent(const TableEdit &edit, const ForeignKeySpec &spec, const Table &parent, Constraint &key)
{
    const size_t known = edit.run.findings.size();
    for (qsizetype i = 0; i < spec.referencedColumns.size(); ++i) {
        const Column *referenced = requireColumn(edit.run, parent, spec.referencedColumns.at(i));
        if (!referenced)
            continue;
        key.referencedColumns[i] = {referenced->name, referenced->id};
        const Column *column = findPart(edit.table.columns, key.columns.value(i).id);
        const QString mismatch = column ? mismatchBetween(edit.table, *column, parent, *referenced) : QString();
        if (!mismatch.isEmpty())
            edit.run.refuse(rule::invalidSchema, spec.span, mismatch, {edit.table.name, parent.name});
        else if (column && cascadesNull(key, *column, *referenced))
            edit.run.onlyMariaDbRefuses(
                rule::invalidSchema, spec.span,
                Tr::tr("Column \"%1\" is NOT NULL, but an update could cascade a null into it").arg(column->name));
    }
    const QStringList referenced = namesOf(key.referencedColumns);
    if (edit.run.hasErrorSince(known) || parent.hasUnknownColumns)
        return;
    if (!keepsForeignKeys(parent) || parent.properties.contains("partition by")) {
        edit.run.refuse(rule::invalidSchema, spec.table.span,
                        Tr::tr("A foreign key cannot refer to \"%1\", which is partitioned or not an InnoDB table")
                            .arg(parent.name),
                        {parent.name});
    } else if (!indexServing(parent, referenced)) {
        refuseForKey(edit.run, parent, rule::invalidSchema, spec.table.span,
                     Tr::tr("No index of \"%1\" starts with the referenced columns (%2)")
                         .arg(parent.name, referenced.join(", ")));
    } else if (!indexServing(edit.table, namesOf(key.columns)) && !edit.run.hasErrorSince(0)) {
        edit.refuseDefinition(spec.span, Tr::tr("The columns of this foreign key are too long for an index"));
    } else if (parent.id == edit.table.id && !edit.isNew() && !indexServing(edit.before, referenced)) {
        edit.run.mayRefuse(rule::invalidSchema, spec.span,
                           Tr::tr("The index that this foreign key refers to is made by the same statement"),
                           Tr::tr("MariaDB may refuse this. Add the index first."));
    }
}

void resolveParent(const TableEdit &edit, ForeignKeySpec spec, Constraint &key)
{
    const Execution &run = edit.run;
    const QString space = spec.table.qualifier.isEmpty() ? edit.table.space : spaceOf(run, spec.table);
    key.referencedTable = {qualify(space, spec.table.text)};
    const bool isOwn = space == edit.table.space && spec.table.text == edit.table.name;
    TablePtr other = run.schema.table(space, spec.table.text);
    if (!isOwn && (other ? other->isView() : run.connection.checksForeignKeys()))
        other = requireBaseTable(run, spec.table);
    const Table *parent = isOwn ? &edit.table : other.get();
    if (spec.referencedColumns.isEmpty()) {
        // Newer servers take the primary key, and older ones the columns of the same names.
        const Constraint *primary = parent ? parent->primaryKey() : nullptr;
        for (const Reference &column : primary ? primary->columns : key.columns)
            spec.referencedColumns << Name{column.name, spec.table.span};
    }
    for (const Name &name : std::as_const(spec.referencedColumns))
        key.referencedColumns << Reference{name.text};
    if (parent)
        key.referencedTable = {parent->qualifiedName(), parent->id};
    if (spec.referencedColumns.size() != spec.columns.size())
        edit.refuseDefinition(spec.span, Tr::tr("The foreign key has not as many columns as it refers to"));
    else if (parent)
        checkAgainstParent(edit, spec, *parent, key);
}

Constraint buildKey(const TableEdit &edit, const ForeignKeySpec &spec)
{
    Constraint key;
    key.kind = Constraint::Kind::ForeignKey;
    key.onDelete = spec.onDelete;
    key.onUpdate = spec.onUpdate;
    key.source = spec.span;
    const bool setsNull = spec.onDelete == ReferentialAction::SetNull || spec.onUpdate == ReferentialAction::SetNull;
    for (const Name &name : spec.columns) {
        const Column *column = requireColumn(edit.run, edit.table, name);
        key.columns << (column ? Reference{column->name, column->id} : Reference{name.text});
        if (column && setsNull && !column->nullable)
            edit.refuseDefinition(
                spec.span,
                Tr::tr("Column \"%1\" is NOT NULL, so the foreign key cannot set it to null").arg(name.text));
    }
    if (isTemporary(edit.table) || edit.table.properties.contains("partition by"))
        edit.refuseDefinition(spec.span, Tr::tr("A temporary or partitioned table cannot have a foreign key"));
    else
        resolveParent(edit, spec, key);
    return key;
}

} // namespace

void applyForeignKeys(TableEdit &edit)
{
    Table &table = edit.table;
    for (const Removal &removal : edit.changes.removals) {
        if (removal.kind != Removal::Kind::ForeignKey)
            continue;
        if (const qsizetype position = positionOfKey(table, removal.name.text); position >= 0)
            table.constraints.removeAt(position);
        else if (keepsForeignKeys(table))
            refuseForKey(edit.run, table, rule::unknownObject, removal.name.span,
                         Tr::tr(R"(Foreign key "%1" of "%2" does not exist)").arg(removal.name.text, table.name));
    }
    checkStandingKeys(edit);
    if (!keepsForeignKeys(table))
        return;
    int number = highestNumber(edit.before);
    for (const ForeignKeySpec &spec : edit.changes.foreignKeys) {
        const size_t known = edit.run.findings.size();
        Constraint key = buildKey(edit, spec);
        key.name = spec.name.isEmpty() ? table.name + "_ibfk_" + QString::number(++number) : spec.name.text;
        if ((spec.isInline || spec.isNamedByIndex) && !isTemporary(table))
            edit.run.connection.divergentTables << table.id;
        if (!spec.name.isEmpty())
            checkName(edit.run, spec.name);
        if (positionOfKey(edit.before, key.name) >= 0 && positionOfKey(table, key.name) < 0) {
            edit.run.mayRefuse(rule::duplicateObject, spec.span,
                               Tr::tr("Foreign key \"%1\" is dropped and added by one statement").arg(key.name),
                               Tr::tr("The server refuses this when it copies the table. Use two statements."));
        }
        if (!isKeyNameTaken(edit, key.name))
            table.constraints << key;
        else if (!edit.run.hasErrorSince(0))
            refuseForKey(edit.run, table, rule::duplicateObject, spec.span,
                         Tr::tr("A foreign key named \"%1\" already exists in this database").arg(key.name));
        if (spec.isInline)
            edit.run.softenSince(known, Tr::tr("MariaDB refuses this. MySQL 8 accepts it, but makes no foreign key."));
    }
}

} // namespace migrascope::sql::mysql
