#include "formats/sql/mysql/catalog/formulas.h"
#include "formats/sql/mysql/tables/table_edit.h"
#include "formats/sql/session/slip.h"

namespace migrascope::sql::mysql {
namespace {

constexpr auto primaryName = "PRIMARY";

/// An index in the form in which it is written, whether it is old or new. The server too defines them all again.
struct Draft {
    IndexSpec spec;
    /// Null for a new one.
    const Index *old = nullptr;
};

IndexSpec specOf(const TableEdit &edit, const Index &index)
{
    using enum IndexSpec::Kind;
    const QString method = index.properties.value("using");
    IndexSpec spec{.kind = index.name == primaryName ? Primary
                           : index.unique            ? Unique
                           : method == "fulltext"    ? FullText
                           : method == "spatial"     ? Spatial
                                                     : Plain,
                   .name = {index.name, edit.run.span},
                   .comment = index.comment,
                   .isInvisible = index.properties.contains("invisible"),
                   .isImplicit = index.properties.contains("implicit"),
                   .span = edit.run.span};
    for (qsizetype i = 0; i < index.columns.size(); ++i) {
        const Reference &key = index.columns.at(i);
        KeyPart part{.prefix = prefixOf(index, i),
                     .isDescending = index.properties.contains(QString("key %1").arg(i + 1))};
        if (key.id == 0 && key.name.startsWith('(')) {
            part.name.text = withColumnsRenamed(key.name, edit.renamed);
            part.expression = Expression();
        } else if (const Column *column = edit.successorOf(key.name)) {
            part.name = {column->name, edit.placeOf(key.name)};
            const ColumnType type = part.prefix > 0 ? ColumnType::of(column->type) : ColumnType();
            if (!type.isLongString() && (!type.isShortString() || type.sizes.value(0) <= part.prefix))
                part.prefix = 0;
        } else if (key.id == 0) {
            part.name.text = key.name;
        } else {
            continue;
        }
        spec.parts.push_back(std::move(part));
    }
    return spec;
}

Index indexOf(const TableEdit &edit, const Draft &draft)
{
    const IndexSpec &spec = draft.spec;
    Index index;
    index.id = draft.old ? draft.old->id : 0;
    index.source = draft.old ? draft.old->source : spec.span;
    index.name = spec.name.text;
    index.comment = spec.comment;
    index.backsConstraint = spec.kind == IndexSpec::Kind::Primary;
    index.unique = index.backsConstraint || spec.kind == IndexSpec::Kind::Unique;
    if (spec.kind == IndexSpec::Kind::FullText || spec.kind == IndexSpec::Kind::Spatial)
        index.properties.insert("using", spec.kind == IndexSpec::Kind::FullText ? "fulltext" : "spatial");
    if (spec.isInvisible)
        index.properties.insert("invisible", {});
    if (spec.isImplicit)
        index.properties.insert("implicit", {});
    for (const KeyPart &part : spec.parts) {
        const Column *column = findNamed(edit.table.columns, part.name.text);
        index.columns << (column ? Reference{column->name, column->id} : Reference{part.name.text});
        if (part.prefix > 0 && !index.properties.contains("using"))
            index.properties.insert(QString("prefix %1").arg(index.columns.size()), QString::number(part.prefix));
        if (part.isDescending)
            index.properties.insert(QString("key %1").arg(index.columns.size()), "desc");
    }
    return index;
}

void refuseMissingIndex(const TableEdit &edit, const Name &name)
{
    QStringList names;
    for (const Index &index : edit.before.indexes)
        names << index.name;
    const QString message = sameName(name.text, primaryName)
                                ? Tr::tr("Table \"%1\" has no primary key").arg(edit.table.name)
                                : Tr::tr(R"(Index "%1" of "%2" does not exist)").arg(name.text, edit.table.name);
    refuseForKey(edit.run, edit.table, rule::unknownObject, name.span, message,
                 Slip{Dialect::MySql, name.span, name.text}.forName(names));
}

void checkLostColumns(const TableEdit &edit, const Draft &draft)
{
    const Index &old = *draft.old;
    for (const Column &column : edit.before.columns) {
        if (edit.successorOf(column.name))
            continue;
        const QString message =
            Tr::tr(R"(Column "%1" is dropped, but the key "%2" needs it)").arg(column.name, old.name);
        for (const Reference &key : old.columns) {
            if (key.id == 0 && namesColumn(key.name, column.name))
                edit.run.refuse(rule::dependentObject, edit.placeOf(column.name), message, {edit.table.name});
            else if (key.id == column.id && old.unique && !draft.spec.parts.empty())
                edit.run.onlyMariaDbRefuses(rule::dependentObject, edit.placeOf(column.name), message);
        }
    }
}

std::vector<Draft> keptIndexes(const TableEdit &edit)
{
    std::vector<Draft> drafts;
    for (const Index &index : edit.before.indexes)
        drafts.push_back({specOf(edit, index), &index});
    const auto find = [&](const Name &name) {
        const auto found = std::ranges::find_if(drafts, [&](const Draft &each) {
            return sameName(each.old->name, name.text) && each.spec.name.text == each.old->name;
        });
        if (found == drafts.end())
            refuseMissingIndex(edit, name);
        return found;
    };
    for (const Removal &removal : edit.changes.removals) {
        if (const auto found = removal.kind == Removal::Kind::Index ? find(removal.name) : drafts.end();
            found != drafts.end())
            drafts.erase(found);
    }
    for (const Adjustment &adjustment : edit.changes.indexAdjustments) {
        const auto found = find(adjustment.name);
        if (found == drafts.end())
            continue;
        if (found->spec.kind == IndexSpec::Kind::Primary && adjustment.kind != Adjustment::Kind::Show) {
            edit.refuseDefinition(adjustment.name.span, Tr::tr("The primary key cannot be renamed or hidden"));
        } else if (adjustment.kind == Adjustment::Kind::Rename) {
            found->spec.name = adjustment.newName;
            found->spec.isImplicit = false;
        } else {
            found->spec.isInvisible = adjustment.kind == Adjustment::Kind::Hide;
        }
    }
    for (const Draft &draft : drafts)
        checkLostColumns(edit, draft);
    std::erase_if(drafts, [](const Draft &draft) { return draft.spec.parts.empty(); });
    return drafts;
}

/// A prefix that takes the whole value is none.
IndexSpec withoutIdlePrefixes(const Table &table, IndexSpec spec)
{
    for (KeyPart &part : spec.parts) {
        const Column *column = part.prefix > 0 ? findNamed(table.columns, part.name.text) : nullptr;
        const ColumnType type = column ? ColumnType::of(column->type) : ColumnType();
        if (column && !type.isLongString() &&
            part.prefix == (type.isShortString() ? type.sizes.value(0) : type.bytes()))
            part.prefix = 0;
    }
    return spec;
}

bool givesWayTo(const IndexSpec &implicit, const IndexSpec &other)
{
    const auto samePart = [](const KeyPart &left, const KeyPart &right) {
        return sameName(left.name.text, right.name.text) && left.prefix == right.prefix;
    };
    return implicit.isImplicit && implicit.parts.size() <= other.parts.size() &&
           std::equal(implicit.parts.begin(), implicit.parts.end(), other.parts.begin(), samePart);
}

/// Of two equal implicit indexes the later one stays.
void addUnlessServed(std::vector<Draft> &drafts, Draft added)
{
    for (auto earlier = drafts.begin(); earlier != drafts.end(); ++earlier) {
        if (givesWayTo(earlier->spec, added.spec)) {
            drafts.erase(earlier);
            break;
        }
        if (givesWayTo(added.spec, earlier->spec))
            return;
    }
    drafts.push_back(std::move(added));
}

/// False if the name is taken.
bool giveName(const TableEdit &edit, IndexSpec &spec)
{
    const QList<Index> &earlier = edit.table.indexes;
    if (spec.kind == IndexSpec::Kind::Primary) {
        spec.name = {primaryName, spec.span};
    } else if (spec.name.isEmpty()) {
        const KeyPart &first = spec.parts.front();
        const Column *column = findNamed(edit.table.columns, first.name.text);
        const QString stem = first.expression ? "functional_index" : column ? column->name : first.name.text;
        spec.name.text = stem;
        for (int number = 2; findNamed(earlier, spec.name.text) || sameName(spec.name.text, primaryName); ++number)
            spec.name.text = stem.left(61) + '_' + QString::number(number);
    } else if (sameName(spec.name.text, primaryName)) {
        edit.run.refuse(rule::invalidName, spec.name.span, Tr::tr("Only the primary key can be named PRIMARY"), {});
        return false;
    } else {
        checkName(edit.run, spec.name);
    }
    if (!findNamed(earlier, spec.name.text))
        return true;
    if (spec.kind == IndexSpec::Kind::Primary) {
        edit.run.refuse(rule::duplicateObject, spec.span,
                        Tr::tr("Table \"%1\" already has a primary key").arg(edit.table.name), {edit.table.name});
    } else {
        refuseForKey(edit.run, edit.table, rule::duplicateObject, spec.name.span,
                     Tr::tr(R"(Index "%1" of "%2" already exists)").arg(spec.name.text, edit.table.name));
    }
    return false;
}

bool coversChangedColumn(const TableEdit &edit, const IndexSpec &spec)
{
    return edit.changes.options.convertsColumns ||
           std::ranges::any_of(edit.changes.columns, [&](const ColumnSpec &column) {
               return std::ranges::any_of(
                   spec.parts, [&](const KeyPart &part) { return sameName(part.name.text, column.name.text); });
           });
}

void mirrorPrimaryKey(TableEdit &edit)
{
    Table &table = edit.table;
    const Index *index = findPart(std::as_const(table.indexes), QString(primaryName));
    Constraint key = index && index->id != 0 && table.primaryKey() ? *table.primaryKey() : Constraint();
    table.constraints.removeIf([](const Constraint &each) { return each.kind == Constraint::Kind::PrimaryKey; });
    if (!index)
        return;
    key.kind = Constraint::Kind::PrimaryKey;
    key.name = primaryName;
    key.columns = index->columns;
    key.source = index->source;
    table.constraints.prepend(key);
    for (const Reference &reference : index->columns) {
        if (const Column *column = findPart(std::as_const(table.columns), reference.id); column && column->nullable)
            findPart(table.columns, reference.id)->nullable = false;
    }
}

/// The server keeps unique keys first. The order decides which of two indexes an implicit one meets first.
int rankOf(const Index &index)
{
    return index.backsConstraint ? 0 : index.unique ? 1 : index.properties.value("using") == "fulltext" ? 3 : 2;
}

} // namespace

void applyIndexes(TableEdit &edit)
{
    std::vector<Draft> drafts;
    for (Draft &draft : keptIndexes(edit))
        addUnlessServed(drafts, std::move(draft));
    for (const IndexSpec &spec : edit.changes.indexes)
        addUnlessServed(drafts, {withoutIdlePrefixes(edit.table, spec)});
    edit.table.indexes.clear();
    for (Draft &draft : drafts) {
        if (!draft.old || coversChangedColumn(edit, draft.spec))
            checkIndexParts(edit, draft.spec);
        if (giveName(edit, draft.spec))
            edit.table.indexes << indexOf(edit, draft);
    }
    std::ranges::stable_sort(edit.table.indexes, {}, rankOf);
    mirrorPrimaryKey(edit);
}

} // namespace migrascope::sql::mysql
