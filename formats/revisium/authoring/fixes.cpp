#include "formats/revisium/authoring/fixes.h"

#include "formats/document/document.h"
#include "formats/revisium/authoring/conversion.h"
#include "formats/revisium/authoring/entry_editing.h"
#include "formats/revisium/authoring/field_types.h"
#include "formats/revisium/authoring/rehash.h"
#include "formats/revisium/replay/hash_forms.h"
#include "formats/revisium/schema/server_check.h"
#include "models/source/tr.h"

#include <QDateTime>
#include <QMap>
#include <QSet>

#include <algorithm>

namespace migrascope::revisium {
namespace {

auto placeOfEntry(Node &list, const Span &entry)
{
    return std::ranges::find(list.children, entry.begin, [](const Node &each) { return each.span.begin; });
}

/// Just after all ids above it in the file, so that it keeps its place.
EditResult withLaterId(const MigrationFile &source, const Entry &entry)
{
    QSet<qint64> taken;
    std::optional<qint64> latest;
    std::optional<qint64> next;
    for (const Entry &other : source.entries) {
        if (!other.instant || &other == &entry)
            continue;
        taken.insert(*other.instant);
        if (other.span.begin < entry.span.begin)
            latest = std::max(latest, other.instant);
        else
            next = std::min(next.value_or(*other.instant), *other.instant);
    }
    qint64 instant = latest ? *latest + 1 : next ? *next - 1 : QDateTime::currentMSecsSinceEpoch();
    while (taken.contains(instant))
        ++instant;
    return Edit{.texts = {TextEdit{entry.id.span, writeJson(textNode(idAt(instant)))}}};
}

EditResult movedToItsPlace(const MigrationFile &source, const Entry &entry)
{
    return editEntryList(source.file, [&](Node &list) {
        const auto from = placeOfEntry(list, entry.span);
        const auto to = std::ranges::find_if(list.children.begin(), from, [&](const Node &other) {
            return instantOf(other["id"].text) > entry.instant;
        });
        std::ranges::rotate(to, from, from + 1);
        return Outcome();
    });
}

EditResult withoutEntry(const MigrationFile &source, const Entry &entry)
{
    return editEntryList(source.file, [&](Node &list) {
        list.children.erase(placeOfEntry(list, entry.span));
        return Outcome();
    });
}

/// For a schema that lacks keywords which the server demands.
void addKeywordFix(Diagnostic &problem)
{
    const Node schema = parseJson(problem.span).root;
    if (!serverWords("type").contains(schema["type"].text))
        return;
    Node missing = newField(schema["type"].text, Spelling::Released);
    std::erase_if(missing.children, [&](const Node &keyword) { return schema[keyword.key].exists(); });
    if (missing.children.empty())
        return;
    const MakeEdit make = [span = problem.span, missing] {
        return editEntry(span, [&](Node &written) {
            std::ranges::copy(missing.children, std::back_inserter(written.children));
            return Outcome();
        });
    };
    problem.fixes << Fix{Tr::tr("Add \"%1\"").arg(keysOf(missing).join("\", \"")), Fix::Safety::NeedsReview, make};
}

class FixAdder {
public:
    FixAdder(const MigrationFilePtr &source, const History &history)
        : m_source(source), m_stale(staleHashes(*source, history))
    {
        for (int i = 0; i < std::ssize(source->entries); ++i)
            m_byStart.insert(source->entries[i].span.begin, i);
        for (const StaleHash &hash : std::as_const(m_stale))
            m_staleByMigration.insert(hash.migration, hash);
    }

    void addTo(Diagnostic &problem) const
    {
        const auto after = m_byStart.upperBound(problem.span.begin);
        if (after == m_byStart.begin() || problem.migration.isEmpty())
            return;
        const int index = *std::prev(after);
        const Entry &entry = m_source->entries[index];
        const bool lacksHash = problem.rule == rule::invalidStructure && !entry.hash.exists() &&
                               problem.span.begin == entry.span.begin && problem.message.contains("hash");
        if (m_staleByMigration.contains(index) && (problem.rule == rule::hashMismatch || lacksHash))
            addHashFixes(problem, entry, m_staleByMigration[index]);
        else if (entry.id.exists() && problem.span.begin == entry.id.span.begin && problem.rule != rule::syntax)
            addIdFixes(problem, index);
        else if (problem.rule == rule::duplicateVersion)
            problem.fixes << entryFix(Tr::tr("Remove this repeat"), withoutEntry, index);
        else if (entry.kind == Entry::Kind::Update && entry.patches.empty() && entry.isComplete &&
                 problem.span.text().startsWith('['))
            problem.fixes << entryFix(Tr::tr("Remove this empty migration"), withoutEntry, index);
        else if (problem.rule == rule::invalidSchema && m_source->spelling == Spelling::Released)
            addKeywordFix(problem);
    }

private:
    /// A real hash that is wrong may be all that shows an applied migration was edited, so only a blank is safe to
    /// fill.
    void addHashFixes(Diagnostic &problem, const Entry &entry, const StaleHash &hash) const
    {
        const auto writing = [source = m_source](const QList<StaleHash> &hashes) {
            return [source, hashes] { return writeHashes(*source, hashes); };
        };
        if (HashForms::isHash(entry.hash.text))
            problem.fixes << Fix{Tr::tr("Recompute this hash"), Fix::Safety::NeedsReview, writing({hash})};
        else
            problem.fixes << Fix{Tr::tr("Fill in this hash"), Fix::Safety::Safe, writing({hash})};
        if (const auto count = static_cast<int>(m_stale.size()); count > 1)
            problem.fixes << Fix{Tr::tr("Recompute all stale hashes (%1)").arg(count), Fix::Safety::NeedsReview,
                                 writing(m_stale)};
    }

    void addIdFixes(Diagnostic &problem, int index) const
    {
        const std::vector<Entry> &entries = m_source->entries;
        const Entry &entry = entries[index];
        if (problem.rule == rule::duplicateVersion) {
            const auto first =
                std::ranges::find(entries, entry.id.text, [](const Entry &each) { return each.id.text; });
            if (entry.isComplete && isSameChange(*first, entry))
                problem.fixes << entryFix(Tr::tr("Remove this repeat"), withoutEntry, index);
        }
        problem.fixes << entryFix(Tr::tr("Give it the next id after those above it"), withLaterId, index);
        const auto sharesInstant = [&](const Entry &other) {
            return &other != &entry && other.instant == entry.instant;
        };
        if (problem.rule == rule::idOrder && std::ranges::none_of(entries, sharesInstant))
            problem.fixes << entryFix(Tr::tr("Move it to the place of its id"), movedToItsPlace, index);
    }

    Fix entryFix(const QString &title, EditResult (*make)(const MigrationFile &, const Entry &), int index) const
    {
        return {title, Fix::Safety::NeedsReview,
                [source = m_source, make, index] { return make(*source, source->entries[index]); }};
    }

    const MigrationFilePtr &m_source;
    QList<StaleHash> m_stale;
    QHash<int, StaleHash> m_staleByMigration;
    QMap<int, int> m_byStart;
};

} // namespace

void addFixes(const MigrationFilePtr &source, History &history)
{
    if (history.diagnostics.isEmpty())
        return;
    const FixAdder adder(source, history);
    for (Diagnostic &problem : history.diagnostics) {
        if (problem.rule == rule::publishedSpelling)
            problem.fixes << conversionFix(source, history);
        else
            adder.addTo(problem);
    }
}

} // namespace migrascope::revisium
