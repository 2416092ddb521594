#include "models/comparison/reconciling.h"

#include "models/comparison/common_ground.h"
#include "models/comparison/equivalence.h"
#include "models/schema/alignment.h"
#include "models/schema/ddl/type_range.h"
#include "models/source/tr.h"

#include <QRegularExpression>

#include <algorithm>

namespace migrascope {
namespace {

QString listOf(const std::set<QString> &items)
{
    return QStringList(items.begin(), items.end()).join(", ");
}

bool hasSqliteTypes(const ddl::Notation &notation)
{
    return notation.dialect == Dialect::Sqlite && !notation.isNeutral;
}

template <typename Part>
bool isNamedByEngine(const Part &part)
{
    static const QRegularExpression madeUp(
        R"(\A(?:|PRIMARY|CONSTRAINT_\d+|.+_(?:pkey|key|fkey|check|excl|ibfk_|chk_)\d*)\z)");
    // MySQL calls an index after its first column.
    return madeUp.match(part.name).hasMatch() || (!part.columns.isEmpty() && part.name == part.columns.first().name);
}

/// Gives each part of `after` the spelling of its twin wherever both mean the same, and keeps count.
class Respeller {
public:
    explicit Respeller(Comparison &comparison) : m_comparison(comparison) {}

    void run()
    {
        for (const TablePtr &each : m_comparison.after.tables()) {
            const TablePtr twin = m_comparison.before.table(each->id);
            if (!twin)
                continue;
            Table table = *each;
            adopt(table.definition, twin->definition);
            respellAll(table.columns, twin->columns);
            respellAll(table.constraints, twin->constraints);
            respellAll(table.indexes, twin->indexes);
            m_comparison.after.put(std::move(table));
        }
        report();
    }

private:
    template <typename Part>
    void respellAll(QList<Part> &parts, const QList<Part> &twins)
    {
        for (Part &part : parts) {
            if (const Part *twin = findPart(twins, part.id))
                respell(part, *twin);
        }
        // Keys and indexes have no order but that in which each engine lists them.
        if constexpr (!std::is_same_v<Part, Column>) {
            std::ranges::stable_sort(parts, {}, [&](const Part &part) {
                return std::ranges::find(twins, part.id, &Part::id) - twins.begin();
            });
        }
    }

    void adopt(QString &text, const QString &twin)
    {
        if (text != twin && gistAcrossEngines(text) == gistAcrossEngines(twin)) {
            text = twin;
            ++m_expressions;
        }
    }

    template <typename Part>
    void adoptName(Part &part, const Part &twin)
    {
        if (part.name != twin.name && (isNamedByEngine(part) || isNamedByEngine(twin))) {
            part.name = twin.name;
            ++m_names;
        }
    }

    void respell(Column &column, const Column &twin)
    {
        if (column.type != twin.type && isCounterpart(twin.type, hasSqliteTypes(m_comparison.beforeNotation),
                                                      column.type, hasSqliteTypes(m_comparison.afterNotation))) {
            m_typePairs.insert(ddl::bareType(twin.type) + " = " + ddl::bareType(column.type));
            column.type = twin.type;
            ++m_types;
        }
        if (column.defaultValue != twin.defaultValue && gistAcrossEngines(column.defaultValue.value_or(QString())) ==
                                                            gistAcrossEngines(twin.defaultValue.value_or(QString()))) {
            column.defaultValue = twin.defaultValue;
            ++m_expressions;
        }
        if (column.properties.contains("generated") && twin.properties.contains("generated"))
            adopt(column.properties["generated"], twin.properties.value("generated"));
    }

    void respell(Constraint &key, const Constraint &twin)
    {
        adoptName(key, twin);
        adopt(key.expression, twin.expression);
        // Not every engine says which columns a check reads.
        if (key.kind == Constraint::Kind::Check)
            key.columns = twin.columns;
    }

    void respell(Index &index, const Index &twin)
    {
        adoptName(index, twin);
        adopt(index.predicate, twin.predicate);
        for (qsizetype i = 0; i < std::min(index.columns.size(), twin.columns.size()); ++i) {
            if (index.columns[i].id == 0)
                adopt(index.columns[i].name, twin.columns[i].name);
        }
    }

    void report() const
    {
        QStringList &sentences = m_comparison.setAside;
        if (m_types > 0)
            sentences << Tr::tr("The types of %n column(s), taken for the same: %1.", nullptr, m_types)
                             .arg(listOf(m_typePairs));
        if (m_expressions > 0)
            sentences << Tr::tr("The spelling of %n default(s) or expression(s).", nullptr, m_expressions);
        if (m_names > 0)
            sentences << Tr::tr("The names of %n key(s), where an engine made one up.", nullptr, m_names);
    }

    Comparison &m_comparison;
    std::set<QString> m_typePairs;
    int m_types = 0;
    int m_expressions = 0;
    int m_names = 0;
};

QStringList sentencesAbout(const EnginesOwn &removed)
{
    QStringList sentences;
    if (removed.numbersRows)
        sentences << Tr::tr("How a column numbers itself: by a sequence, an identity, AUTO_INCREMENT or the rowid.");
    if (removed.indexesForKeys > 0)
        sentences << Tr::tr("%n index(es) that MySQL made for foreign keys.", nullptr, removed.indexesForKeys);
    if (!removed.settings.empty())
        sentences << Tr::tr("Each engine's own settings: %1.").arg(listOf(removed.settings));
    if (removed.hasComments)
        sentences << Tr::tr("Comments, which SQLite does not keep.");
    return sentences << Tr::tr("The case of names, and whether a unique key was written as an index.");
}

} // namespace

void reconcile(Comparison &comparison)
{
    ddl::Notation &first = comparison.beforeNotation;
    ddl::Notation &second = comparison.afterNotation;
    if (first.dialect == second.dialect && first.isNeutral == second.isNeutral) {
        comparison.after = historyAlignedTo(comparison.before, comparison.after,
                                            hasSqliteTypes(first) ? Qt::CaseInsensitive : Qt::CaseSensitive);
        return;
    }
    EnginesOwn removed;
    const bool keepsComments = first.dialect != Dialect::Sqlite && second.dialect != Dialect::Sqlite;
    comparison.before = onCommonGround(comparison.before, first, keepsComments, removed);
    comparison.after = historyAlignedTo(
        comparison.before, onCommonGround(comparison.after, second, keepsComments, removed), Qt::CaseInsensitive);
    Respeller(comparison).run();
    comparison.setAside << sentencesAbout(removed);
    first.isNeutral = second.isNeutral = true;
}

void reconcileSqliteTypes(Comparison &comparison)
{
    if (!hasSqliteTypes(comparison.beforeNotation) || !hasSqliteTypes(comparison.afterNotation))
        return;
    for (const Change &change : diff(comparison.before, comparison.after)) {
        const auto *altered = std::get_if<AlterColumn>(&change);
        if (!altered || !isSqliteAlias(altered->before->type, altered->after->type))
            continue;
        // Only the very word INTEGER makes a primary key the rowid.
        const Constraint *key = altered->table->primaryKey();
        if (key && key->columns.size() == 1 && key->columns.first().id == altered->after->id &&
            altered->before->type.compare(altered->after->type, Qt::CaseInsensitive) != 0)
            continue;
        Table table = *comparison.after.table(altered->table->id);
        findPart(table.columns, altered->after->id)->type = altered->before->type;
        comparison.after.put(std::move(table));
    }
}

} // namespace migrascope
