#include "views/form/list_matching.h"

#include <QHash>

#include <algorithm>

namespace migrascope {
namespace {

qsizetype sharedValues(const QStringList &one, const QStringList &other)
{
    qsizetype count = 0;
    for (qsizetype i = 0; i < std::min(one.size(), other.size()); ++i)
        count += one.at(i) == other.at(i) ? 1 : 0;
    return count;
}

class ListMatcher {
public:
    ListMatcher(const QList<QStringList> &before, const QList<QStringList> &after)
        : m_before(before), m_after(after), m_found(before.size(), -1)
    {
        pairEnds();
        pairEquals();
        pairNames();
        pairChanged();
    }

    const QList<int> &found() const { return m_found; }

private:
    void pairEnds()
    {
        int first = 0;
        int oldEnd = static_cast<int>(m_before.size());
        int newEnd = static_cast<int>(m_after.size());
        for (; first < oldEnd && first < newEnd && m_before.at(first) == m_after.at(first); ++first)
            m_found[first] = first;
        while (first < oldEnd && first < newEnd && m_before.at(oldEnd - 1) == m_after.at(newEnd - 1))
            m_found[--oldEnd] = --newEnd;
        for (int i = first; i < oldEnd; ++i)
            m_old << i;
        for (int i = first; i < newEnd; ++i)
            m_new << i;
    }

    void pairEquals()
    {
        QHash<QStringList, QList<int>> places;
        for (const int index : std::as_const(m_new))
            places[m_after.at(index)] << index;
        for (const int index : QList<int>(m_old)) {
            if (QList<int> &equals = places[m_before.at(index)]; !equals.isEmpty())
                pair(index, equals.takeFirst());
        }
    }

    /// A name counts only where it is unique, and so cannot be a coincidence of typing.
    void pairNames()
    {
        for (const int index : QList<int>(m_old)) {
            const QString name = m_before.at(index).value(0);
            const auto oldName = [this](int each) { return m_before.at(each).value(0); };
            const auto newName = [this](int each) { return m_after.at(each).value(0); };
            if (std::ranges::count(m_old, name, oldName) == 1 && std::ranges::count(m_new, name, newName) == 1)
                pair(index, *std::ranges::find(m_new, name, newName));
        }
    }

    /// One that has kept its place may have changed in any way. One that has not may differ in two values, since a
    /// title often repeats a name.
    void pairChanged()
    {
        for (const int index : m_old.size() == m_new.size() ? QList<int>(m_old) : QList<int>()) {
            if (m_new.contains(index))
                pair(index, index);
        }
        for (const int index : QList<int>(m_old)) {
            const QStringList &values = m_before.at(index);
            const auto score = [&](int other) { return sharedValues(values, m_after.at(other)); };
            const auto best = std::ranges::max_element(std::as_const(m_new), {}, score);
            if (best != m_new.cend() && score(*best) >= std::max(values.size() - 2, (values.size() + 1) / 2))
                pair(index, *best);
        }
    }

    void pair(int before, int after)
    {
        m_found[before] = after;
        m_old.removeOne(before);
        m_new.removeOne(after);
    }

    const QList<QStringList> &m_before;
    const QList<QStringList> &m_after;
    QList<int> m_found;
    /// Those without a partner so far.
    QList<int> m_old;
    QList<int> m_new;
};

} // namespace

QList<int> counterparts(const QList<QStringList> &before, const QList<QStringList> &after)
{
    return ListMatcher(before, after).found();
}

} // namespace migrascope
