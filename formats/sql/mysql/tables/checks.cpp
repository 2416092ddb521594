#include "formats/sql/mysql/catalog/formulas.h"
#include "formats/sql/mysql/tables/table_edit.h"

namespace migrascope::sql::mysql {
namespace {

constexpr auto unnamedStem = "CONSTRAINT_";

bool isCheck(const Constraint &constraint)
{
    return constraint.kind == Constraint::Kind::Check;
}

/// Checks that were written without a name have MariaDB's names here. MySQL's `t_chk_N` is understood too.
Constraint *findCheck(Table &table, const QString &name)
{
    const QString mysqlStem = table.name + "_chk_";
    int remaining = name.startsWith(mysqlStem) ? name.mid(mysqlStem.size()).toInt() : 0;
    Constraint *numbered = nullptr;
    for (Constraint &each : table.constraints) {
        const bool isUnnamed = each.name.startsWith(unnamedStem) || each.name == each.properties.value("column");
        if (isCheck(each) && sameName(each.name, name) && each.name != each.properties.value("column"))
            return &each;
        if (isCheck(each) && isUnnamed && remaining-- > 0)
            numbered = &each;
    }
    return numbered;
}

Constraint *requireCheck(TableEdit &edit, const Name &name)
{
    Constraint *check = findCheck(edit.table, name.text);
    if (check)
        return check;
    const QString message = Tr::tr(R"(Constraint "%1" of "%2" does not exist)").arg(name.text, edit.table.name);
    if (name.text.startsWith(edit.table.name + "_chk_"))
        edit.run.mayRefuse(
            rule::unknownObject, name.span, message,
            Tr::tr("MySQL may still have a check that MariaDB has dropped with its column's definition."));
    else
        refuseForKey(edit.run, edit.table, rule::unknownObject, name.span, message);
    return nullptr;
}

void refuseCounter(const TableEdit &edit, const Column &column, const Span &span)
{
    if (column.properties.contains("auto_increment"))
        edit.refuseDefinition(span, Tr::tr("A check cannot use the AUTO_INCREMENT column \"%1\"").arg(column.name));
}

/// False if the check goes: with the only column that it names, or with the definition that it stood in.
bool followColumns(TableEdit &edit, Constraint &check)
{
    if (const QString owner = check.properties.value("column"); !owner.isEmpty()) {
        const bool isRedefined = std::ranges::any_of(
            edit.changes.columns, [&](const ColumnSpec &spec) { return sameName(spec.replaces.text, owner); });
        const Column *old = findNamed(edit.before.columns, owner);
        const Column *column = old ? findPart(std::as_const(edit.table.columns), old->id) : nullptr;

        if (!column || isRedefined)
            return false;
        check.name = check.name == owner ? column->name : check.name;
        check.properties.insert("column", column->name);
    }
    QList<Reference> kept;
    QString lost;
    for (const Reference &reference : std::as_const(check.columns)) {
        const Column *column = edit.successorOf(reference.name);
        if (!column) {
            lost = reference.name;
            continue;
        }
        kept << Reference{column->name, column->id};
        if (const Column *old = findPart(edit.before.columns, column->id);
            !old || !old->properties.contains("auto_increment"))
            refuseCounter(edit, *column, edit.placeOf(column->name));
    }
    if (!lost.isEmpty() && !kept.isEmpty()) {
        edit.run.refuse(
            rule::dependentObject, edit.placeOf(lost),
            Tr::tr(R"(Column "%1" cannot be dropped, because the check "%2" needs it)").arg(lost, check.name),
            {edit.table.name}, Tr::tr("Drop the check first."));
    }
    check.columns = kept;
    if (!edit.renamed.isEmpty())
        check.expression = withColumnsRenamed(check.expression, edit.renamed);
    return lost.isEmpty();
}

void addCheck(TableEdit &edit, const CheckSpec &spec)
{
    Constraint check;
    check.name = spec.name.isEmpty() ? spec.column : spec.name.text;
    const auto isTaken = [&](const QString &name) {
        return findCheck(edit.table, name) ||
               (spec.name.isEmpty() && std::ranges::any_of(edit.changes.checks, [&](const CheckSpec &other) {
                    return sameName(other.name.text, name);
                }));
    };
    for (int number = 1; check.name.isEmpty(); ++number) {
        if (const QString name = unnamedStem + QString::number(number); !isTaken(name))
            check.name = name;
    }
    if (!spec.name.isEmpty()) {
        checkName(edit.run, spec.name);
        if (const Constraint *taken = findCheck(edit.table, check.name); taken && sameName(taken->name, check.name))
            return refuseDuplicate(edit.run, Tr::tr("check"), spec.name, edit.table.name);
    }
    check.expression = spec.formula.text;
    check.source = spec.formula.span;
    if (!spec.column.isEmpty())
        check.properties.insert("column", spec.column);
    if (!spec.isEnforced)
        check.properties.insert("not enforced", {});
    for (const Name &name : columnsIn(spec.formula.tree)) {
        const Column *column = requireColumn(edit.run, edit.table, name);
        if (column && !findPart(check.columns, column->id))
            check.columns << Reference{column->name, column->id};
        if (column)
            refuseCounter(edit, *column, name.span);
    }
    edit.table.constraints << check;
}

} // namespace

void applyChecks(TableEdit &edit)
{
    QList<Constraint> &constraints = edit.table.constraints;
    for (const Removal &removal : edit.changes.removals) {
        if (const Constraint *check =
                removal.kind == Removal::Kind::Constraint ? requireCheck(edit, removal.name) : nullptr)
            constraints.removeAt(check - constraints.constData());
    }
    for (const Adjustment &adjustment : edit.changes.checkAdjustments) {
        Constraint *check = requireCheck(edit, adjustment.name);
        if (check && adjustment.kind == Adjustment::Kind::Hide)
            check->properties.insert("not enforced", {});
        else if (check)
            check->properties.remove("not enforced");
    }
    for (qsizetype i = 0; i < constraints.size(); ++i) {
        if (isCheck(constraints.at(i)) && !followColumns(edit, constraints[i]))
            constraints.removeAt(i--);
    }
    for (const CheckSpec &spec : edit.changes.checks)
        addCheck(edit, spec);
}

} // namespace migrascope::sql::mysql
