#include "models/authoring/author.h"

#include "models/source/tr.h"

namespace migrascope {

std::optional<Form> Author::form(const EditPoint & /*point*/) const
{
    return std::nullopt;
}

QList<Question> Author::questions(const History & /*history*/, const Answers & /*answers*/) const
{
    return {};
}

EditResult Author::generateDown(const History &history, int /*migration*/) const
{
    return tl::make_unexpected(Tr::tr("%1 has no down migrations").arg(history.formatName));
}

EditResult Author::rehash(const History &history, const QList<int> & /*migrations*/) const
{
    return tl::make_unexpected(Tr::tr("%1 has no hashes").arg(history.formatName));
}

EditResult Author::rehashOnSave(const History & /*history*/, const QStringList & /*paths*/) const
{
    return Edit();
}

} // namespace migrascope
