#include "formats/rorm/hash/hash_checker.h"

namespace migrascope::rorm {
namespace {

std::vector<Arrangement> arrangeEach(const std::vector<const Model *> &models, Arrangement (*arrange)(const Model &))
{
    std::vector<Arrangement> arranged;
    arranged.reserve(models.size());
    for (const Model *model : models)
        arranged.push_back(arrange(*model));
    return arranged;
}

} // namespace

HashChecker::HashChecker(const std::vector<Model> *current, bool searches) : m_searches(searches)
{
    if (!current)
        return;
    std::vector<Arrangement> models;
    std::ranges::transform(*current, std::back_inserter(models), Arrangement::asWritten);
    for (const HashLayout layout : possibleLayouts(models, true))
        m_currentHashes.append(hashOf(models, layout));
    m_currentOrder = KnownOrder(models);
}

HashCheck HashChecker::unchecked(const MigrationFile &file)
{
    return {.status = file.hash.exists() && file.hash.text.isEmpty() ? HashCheck::Status::Empty
                                                                     : HashCheck::Status::Unconfirmed,
            .stored = file.hash.text,
            .span = file.hash.exists() ? file.hash.span : Span::startOf(file.file)};
}

HashCheck HashChecker::check(const MigrationFile &file, const ModelList &models, bool isLast)
{
    HashCheck check = unchecked(file);
    if (!file.hasSoundOperations())
        return check;
    const quint64 wanted = check.stored.toULongLong();
    const bool isNumber = QString::number(wanted) == check.stored;
    bool isConfirmed = isNumber && m_currentHashes.contains(wanted);

    if (!isConfirmed && (m_fieldBudget > 0 || m_searches || isLast)) {
        const std::vector<const Model *> inOrder = models.inOrder();
        for (const Model *model : inOrder)
            m_fieldBudget -= std::ssize(model->fields) + 1;
        const std::vector<Arrangement> replayed = arrangeEach(inOrder, Arrangement::asWritten);
        const QList<HashLayout> layouts = possibleLayouts(replayed, file.isPublished);
        check.computed = QString::number(likeliestHash(inOrder, replayed, layouts, isLast));
        isConfirmed = isNumber && isInSomeOrder(wanted, inOrder, layouts);
    }
    if (isConfirmed) {
        check.status = HashCheck::Status::Confirmed;
        check.computed = check.stored;
    }
    return check;
}

QString HashChecker::hashToWrite(const QString &stored, const ModelList &models, bool isPublished, bool isLast)
{
    const std::vector<const Model *> inOrder = models.inOrder();
    const std::vector<Arrangement> replayed = arrangeEach(inOrder, Arrangement::asWritten);
    const QList<HashLayout> layouts = possibleLayouts(replayed, isPublished);
    const quint64 number = stored.toULongLong();
    if (QString::number(number) == stored && isInSomeOrder(number, inOrder, layouts))
        return stored;
    return QString::number(likeliestHash(inOrder, replayed, layouts, isLast));
}

QString HashChecker::setUp() const
{
    QString setUp = m_searches ? "search" : "";
    for (const quint64 hash : m_currentHashes)
        setUp += ' ' + QString::number(hash);
    return setUp;
}

/// The hash of `.models.json` tells make-migrations that nothing is left to do, so it is given only to models that
/// have caught up with that file.
quint64 HashChecker::likeliestHash(const std::vector<const Model *> &models, const std::vector<Arrangement> &replayed,
                                   const QList<HashLayout> &layouts, bool isLast) const
{
    if (isLast && !m_currentOrder.isEmpty()) {
        const quint64 inCurrentOrder = hashOf(m_currentOrder.arrange(models), layouts.first());
        if (m_currentHashes.contains(inCurrentOrder))
            return inCurrentOrder;
    }
    return hashOf(replayed, layouts.first());
}

bool HashChecker::isInSomeOrder(quint64 wanted, const std::vector<const Model *> &models,
                                const QList<HashLayout> &layouts)
{
    std::vector<std::vector<Arrangement>> orders{arrangeEach(models, Arrangement::asWritten)};
    if (auto byLine = arrangeEach(models, Arrangement::bySourceLine);
        !std::ranges::equal(byLine, orders.front(), {}, &Arrangement::fields, &Arrangement::fields))
        orders.push_back(std::move(byLine));
    if (!m_currentOrder.isEmpty())
        orders.push_back(m_currentOrder.arrange(models));

    for (const HashLayout layout : layouts) {
        const auto quick = std::ranges::find(orders, wanted, [&](const auto &order) { return hashOf(order, layout); });
        auto found = quick == orders.end() ? std::nullopt : std::optional(*quick);
        if (!found && m_searches)
            found = searchOrder(models, m_lastConfirmed, layout, wanted, m_searchBudget);
        if (found && m_searches)
            m_lastConfirmed = KnownOrder(*found);
        if (found)
            return true;
    }
    return false;
}

} // namespace migrascope::rorm
