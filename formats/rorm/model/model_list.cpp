#include "formats/rorm/model/model_list.h"

namespace migrascope::rorm {

Model *ModelList::find(const QString &name)
{
    if (!m_places.contains(name))
        return nullptr;
    std::shared_ptr<Model> &model = m_models.at(m_places.value(name));
    if (model.use_count() > 1)
        model = std::make_shared<Model>(*model);
    return model.get();
}

void ModelList::add(Model model)
{
    remove(model.name);
    m_places.insert(model.name, m_nextPlace);
    m_models.emplace(m_nextPlace++, std::make_shared<Model>(std::move(model)));
}

void ModelList::rename(const QString &from, const Node &to)
{
    Model *model = find(from);
    if (!model || from == to.text)
        return;
    remove(to.text);
    const int place = m_places.take(from);
    m_places.insert(to.text, place);
    model->name = to.text;
    model->nameSpan = to.span;
}

void ModelList::remove(const QString &name)
{
    if (m_places.contains(name))
        m_models.erase(m_places.take(name));
}

std::vector<const Model *> ModelList::inOrder() const
{
    std::vector<const Model *> models;
    models.reserve(m_models.size());
    for (const auto &[place, model] : m_models)
        models.push_back(model.get());
    return models;
}

} // namespace migrascope::rorm
