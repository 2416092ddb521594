#include "formats/rorm/model/operation.h"

#include <algorithm>

namespace migrascope::rorm {

bool Operation::isSound() const
{
    if (const auto *created = std::get_if<CreateModel>(&action))
        return !created->model.isDamaged && std::ranges::none_of(created->model.fields, &Field::isDamaged);
    if (const auto *added = std::get_if<CreateField>(&action))
        return !added->field.isDamaged;
    return !std::holds_alternative<Unreadable>(action);
}

} // namespace migrascope::rorm
