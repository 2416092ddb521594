#include "formats/rorm/replay/chain.h"

#include "models/source/tr.h"

#include <QHash>
#include <QSet>

#include <set>

namespace migrascope::rorm {
namespace {

constexpr int noFile = -1;

/// Files are known by their index.
class ChainBuilder {
public:
    explicit ChainBuilder(const MigrationFiles &files)
        : m_files(files),
          m_count(static_cast<int>(files.size())),
          m_links(files.size()),
          m_parents(files.size(), noFile),
          m_replacers(files.size(), noFile),
          m_children(files.size())
    {
    }

    Chain build()
    {
        for (int i = 0; i < m_count; ++i)
            enrol(i);
        for (int i = 0; i < m_count; ++i)
            applyReplaces(i);
        for (int i = 0; i < m_count; ++i) {
            if (runs(i))
                findParent(i);
        }
        checkStart();
        breakCycles();
        return inOrder();
    }

private:
    using enum Link::Remedy;

    bool runs(int i) const { return m_links[i].runs(); }
    QString nameOf(int i) const { return m_files[i]->file->fileName(); }

    void refuse(int i, const Node &at, const QString &message, const QString &help = {})
    {
        const Span span = at.exists() ? at.span : Span::startOf(m_files[i]->file);
        m_links[i].problems.append(Diagnostic::error(rule::brokenChain, span, message, help));
    }

    void refuse(Link::Remedy remedy, int i, const Node &at, const QString &message, const QString &help = {})
    {
        m_links[i].remedy = remedy;
        refuse(i, at, message, help);
    }

    void enrol(int i)
    {
        const MigrationFile &file = *m_files[i];
        m_links[i].file = m_files[i];
        m_byStem.insert(file.stem, i);
        // A file that replaces others may share a number with one of them.
        const int other = m_byNumber.value(file.number, noFile);
        if (other == noFile || !m_files[other]->replaces.empty()) {
            m_byNumber.insert(file.number, i);
        } else if (file.replaces.empty()) {
            m_links[i].namesake = m_files[other].get();
            m_links[i].problems.append(
                Diagnostic::error(rule::duplicateVersion, Span::startOf(file.file),
                                  Tr::tr("Number %1 is already taken by \"%2\"").arg(file.id(), nameOf(other))));
        }
    }

    int resolve(const Node &link) const
    {
        if (!link.isText())
            return m_byNumber.value(link.integer, noFile);
        bool isNumber = false;
        const int number = link.text.toInt(&isNumber);
        return isNumber ? m_byNumber.value(number, noFile) : m_byStem.value(link.text.section(".toml", 0, 0), noFile);
    }

    QString idOf(const Node &link) const
    {
        const int target = resolve(link);
        return target == noFile ? link.text : m_files[target]->id();
    }

    /// The file that runs in place of this one.
    int standIn(int i) const
    {
        while (i != noFile && m_replacers[i] != noFile)
            i = m_replacers[i];
        return i;
    }

    void applyReplaces(int i)
    {
        const MigrationFile &file = *m_files[i];
        if (file.dependency.exists())
            m_links[i].dependsOn = {idOf(file.dependency)};
        for (const Node &link : file.replaces) {
            m_links[i].replaces.append(idOf(link));
            const int replaced = resolve(link);
            // Only a file that still runs can be replaced, so replacers never form a loop.
            if (!file.isPublished || replaced == noFile || m_replacers[replaced] != noFile)
                continue;
            if (standIn(i) == replaced) {
                refuse(i, link, Tr::tr("A migration cannot replace itself, or one that replaces it"));
                continue;
            }
            m_replacers[replaced] = i;
            m_links[replaced].skipReason = Tr::tr("It is replaced by \"%1\".").arg(nameOf(i));
        }
        if (file.isPublished || file.replaces.empty())
            return;
        m_links[i].skipReason = Tr::tr("rorm discards a file that replaces others.");
        m_links[i].problems.append(Diagnostic::warning(
            rule::skippedFile, file.replaces.front().span,
            Tr::tr("rorm discards a file whose \"Replaces\" is not empty"),
            Tr::tr("Its released tools cannot squash migrations: the files named here stay in force.")));
    }

    void findParent(int i)
    {
        const MigrationFile &file = *m_files[i];
        const int previous = std::exchange(m_previous, i);
        if (file.hasUnknownPlace) {
            m_parents[i] = previous;
        } else if (file.initial.boolean) {
            takeAsInitial(i);
        } else if (file.dependency.exists()) {
            follow(i, standIn(resolve(file.dependency)));
        } else if (previous != noFile) {
            refuse(NewParent, i, file.initial,
                   Tr::tr("This migration is not the initial one, and has no \"Dependency\""));
        } else {
            m_unmarkedStart = i;
        }
    }

    void takeAsInitial(int i)
    {
        const MigrationFile &file = *m_files[i];
        if (m_initial != noFile)
            return refuse(NewParent, i, file.initial,
                          Tr::tr("\"%1\" is already the initial migration").arg(nameOf(m_initial)));
        m_initial = i;
        if (!file.dependency.exists())
            return;
        refuse(DropDependency, i, file.dependency, Tr::tr("The initial migration cannot depend on another"));
        // The released tools mind only if that closes a loop.
        if (!file.isPublished && resolve(file.dependency) == noFile)
            m_links[i].problems.last().severity = Severity::Warning;
    }

    void follow(int i, int parent)
    {
        const Node &dependency = m_files[i]->dependency;
        if (parent == noFile || !runs(parent)) {
            const QString message = parent == noFile ? Tr::tr("This migration depends on \"%1\", which does not exist")
                                                     : Tr::tr("This migration depends on \"%1\", which rorm discards");
            refuse(NewParent, i, dependency, message.arg(dependency.text));
            m_links[i].followsGap = true;
            return;
        }
        m_parents[i] = parent;
        m_links[i].parentHasOwnNumber = standIn(m_byNumber.value(m_files[parent]->number)) == parent;
        m_links[i].dependsOn = {m_files[parent]->id()};
        if (const int rival = m_followers.value(parent, noFile); rival != noFile && parent != i)
            refuse(
                NewParent, i, dependency, Tr::tr(R"("%1" already follows "%2")").arg(nameOf(rival), nameOf(parent)),
                Tr::tr("rorm needs one unbranched chain. Let this migration depend on the last of the other branch."));
        else if (parent != i)
            m_followers.insert(parent, i);
    }

    void checkStart()
    {
        if (m_unmarkedStart != noFile && m_initial != noFile)
            return refuse(NewParent, m_unmarkedStart, m_files[m_unmarkedStart]->initial,
                          Tr::tr("This migration is not the initial one, and has no \"Dependency\""));
        if (m_unmarkedStart != noFile || (m_count > 0 && m_previous == noFile)) {
            const int first = std::max(m_unmarkedStart, 0);
            refuse(m_unmarkedStart == noFile ? None : MarkInitial, first, m_files[first]->initial,
                   Tr::tr("No migration that runs has \"Initial = true\""));
        }
    }

    void breakCycles()
    {
        std::vector<int> walkOf(m_files.size(), noFile);
        for (int start = 0; start < m_count; ++start) {
            int at = start;
            for (; at != noFile && walkOf[at] == noFile; at = m_parents[at])
                walkOf[at] = start;
            if (at == noFile || walkOf[at] != start)
                continue;
            refuse(NewParent, at, m_files[at]->dependency,
                   Tr::tr("The dependencies of this migration lead back to it"));
            m_parents[at] = noFile;
        }
    }

    /// A parent comes before its children; beyond that, names decide.
    Chain inOrder()
    {
        std::set<int> ready;
        for (int i = 0; i < m_count; ++i) {
            if (m_parents[i] == noFile)
                ready.insert(i);
            else
                m_children[m_parents[i]].push_back(i);
        }
        Chain chain;
        while (!ready.empty()) {
            const int first = *ready.begin();
            const int next = runs(first) && ready.contains(m_initial) ? m_initial : first;
            ready.erase(next);
            ready.insert(m_children[next].begin(), m_children[next].end());
            chain.push_back(std::move(m_links[next]));
            chain.back().parent = m_parents[next] == noFile ? nullptr : m_files[m_parents[next]].get();
        }
        return chain;
    }

    const MigrationFiles &m_files;
    int m_count;
    Chain m_links;
    std::vector<int> m_parents;
    std::vector<int> m_replacers;
    std::vector<std::vector<int>> m_children;
    QHash<qint64, int> m_byNumber;
    QHash<QString, int> m_byStem;
    QHash<int, int> m_followers;
    int m_initial = noFile;
    int m_previous = noFile;
    /// The first file, if it is not marked as initial and depends on nothing.
    int m_unmarkedStart = noFile;
};

} // namespace

Chain buildChain(const MigrationFiles &files)
{
    return ChainBuilder(files).build();
}

} // namespace migrascope::rorm
