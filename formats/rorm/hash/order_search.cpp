#include "formats/rorm/hash/order_search.h"

#include <QSet>

namespace migrascope::rorm {
namespace {

/// Enough for every order of eight or nine ordinary models.
constexpr qint64 bytesPerAttempt = static_cast<qint64>(128) << 20;
constexpr size_t mostVariantsOfModel = 400;
/// The search recurses once for each.
constexpr size_t mostModelsToSearch = 500;
/// Writing a model's bytes takes about this many times as long as hashing them.
constexpr int writingCost = 20;

struct Variant {
    Arrangement arrangement;
    QByteArray bytes;
};

/// The likeliest comes first.
using Variants = std::vector<Variant>;

/// Every way to put the fields whose place is unknown among the others, up to a limit.
std::vector<Arrangement> placements(const Arrangement &start, const KnownOrder &known)
{
    const auto isLoose = [&](const Field *field) { return field->wasAddedLater && !known.knows(*start.model, *field); };
    std::vector<Arrangement> placed{start};
    std::erase_if(placed.front().fields, isLoose);
    for (const Field *field : start.fields) {
        if (!isLoose(field))
            continue;
        std::vector<Arrangement> longer;
        for (const Arrangement &shorter : placed) {
            for (auto at = std::ssize(shorter.fields); at >= 0 && longer.size() < mostVariantsOfModel; --at) {
                std::vector<const Field *> &fields = longer.emplace_back(shorter).fields;
                fields.insert(fields.begin() + at, field);
            }
        }
        placed = std::move(longer);
    }
    return placed;
}

Variants variantsOf(const Arrangement &start, const KnownOrder &known, HashLayout layout, qint64 &budget)
{
    std::vector<Arrangement> orders{Arrangement::bySourceLine(*start.model), start};
    if (orders.front().fields == Arrangement::asWritten(*start.model).fields)
        std::swap(orders.front(), orders.back());
    std::ranges::move(placements(start, known), std::back_inserter(orders));

    Variants variants;
    QSet<QByteArray> seen;
    for (Arrangement &order : orders) {
        for (const std::optional<int> priority : {start.firstPriority, std::optional(1), std::optional(0), {}}) {
            order.firstPriority = priority;
            const QByteArray bytes = hashedBytes(order, layout);
            budget -= bytes.size() * writingCost;
            if (!seen.contains(bytes))
                variants.push_back({order, bytes});
            seen.insert(bytes);
            if (start.model->indexes.empty())
                break;
        }
    }
    return variants;
}

/// One depth-first walk through the orders, which share the hashing of their common start.
struct Attempt {
    const std::vector<Variants> &models;
    quint64 wanted = 0;
    /// This many models, from the first, stay in order among themselves.
    size_t pinned = 0;
    bool variesFields = false;
    qint64 budget = 0;
    std::vector<const Variant *> chosen{};
    std::vector<char> isUsed = std::vector<char>(models.size());

    bool extend(const SipHasher &start)
    {
        if (chosen.size() == models.size())
            return start.result() == wanted;
        for (size_t i = 0; i < models.size(); ++i) {
            if (isUsed[i] || (i > 0 && i < pinned && !isUsed[i - 1]))
                continue;
            isUsed[i] = true;
            for (size_t v = 0; v < (variesFields ? models[i].size() : 1) && budget > 0; ++v) {
                const Variant &variant = models[i][v];
                SipHasher hasher = start;
                hasher.add(variant.bytes);
                budget -= variant.bytes.size() + std::ssize(models);
                chosen.push_back(&variant);
                if (extend(hasher))
                    return true;
                chosen.pop_back();
            }
            isUsed[i] = false;
        }
        return false;
    }
};

} // namespace

KnownOrder::KnownOrder(const std::vector<Arrangement> &models)
{
    for (const Arrangement &model : models) {
        Known known{.place = m_models.size(), .firstPriority = model.firstPriority};
        for (const Field *field : model.fields)
            known.fields.append(field->name);
        m_models.insert(model.model->name, known);
    }
}

bool KnownOrder::knows(const Model &model, const Field &field) const
{
    return m_models.value(model.name).fields.contains(field.name);
}

std::vector<Arrangement> KnownOrder::arrange(const std::vector<const Model *> &models) const
{
    std::vector<Arrangement> arranged;
    for (const Model *model : models) {
        const Known known = m_models.value(model->name);
        Arrangement &arrangement = arranged.emplace_back(Arrangement::asWritten(*model));
        arrangement.firstPriority = known.firstPriority;
        // As an unsigned number, the -1 of an unknown field comes last.
        std::ranges::stable_sort(arrangement.fields, {}, [&](const Field *field) {
            return static_cast<size_t>(known.fields.indexOf(field->name));
        });
    }
    std::ranges::stable_sort(arranged, {}, [this](const Arrangement &each) {
        return m_models.value(each.model->name, {.place = m_models.size()}).place;
    });
    return arranged;
}

std::optional<std::vector<Arrangement>> searchOrder(const std::vector<const Model *> &models, const KnownOrder &known,
                                                    HashLayout layout, quint64 wanted, qint64 &budget)
{
    if (models.size() > mostModelsToSearch || budget <= 0)
        return std::nullopt;
    std::vector<Variants> variants;
    for (const Arrangement &start : known.arrange(models))
        variants.push_back(variantsOf(start, known, layout, budget));
    const auto knownCount =
        static_cast<size_t>(std::ranges::count_if(models, [&](const Model *each) { return known.knows(*each); }));

    // From the smallest change to the known order up to any order at all.
    const QList<std::pair<size_t, bool>> plans{
        {knownCount, false}, {models.size(), true}, {knownCount, true}, {0, false}, {0, true}};
    for (qsizetype i = 0; i < plans.size(); ++i) {
        if (plans.indexOf(plans.at(i)) < i)
            continue;
        const qint64 allowed = std::min(budget, bytesPerAttempt);
        Attempt attempt{variants, wanted, plans.at(i).first, plans.at(i).second, allowed};
        const bool found = attempt.extend(startModelList(models.size()));
        budget -= allowed - attempt.budget;
        if (!found)
            continue;
        std::vector<Arrangement> order;
        std::ranges::transform(attempt.chosen, std::back_inserter(order), &Variant::arrangement);
        return order;
    }
    return std::nullopt;
}

} // namespace migrascope::rorm
