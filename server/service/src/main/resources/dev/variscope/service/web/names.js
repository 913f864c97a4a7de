// What people call the variables and values of the model that is shown.

/** @type {Map<string, {description: string, values: Map<string, string>}>} */
let known = new Map();

/** @param {Api.Model} model */
export function learnNames({ variables, derivedVariables }) {
  known = new Map(
    [...variables, ...derivedVariables].map(({ name, description, values, valueDescriptions }) => {
      const alike = Map.groupBy(valueDescriptions, (text) => text);
      const texts = valueDescriptions.map((text, at) =>
        text && alike.get(text)?.length !== 1 ? `${text} (${values[at]})` : text,
      );
      return [name, { description, values: new Map(texts.map((text, at) => [values[at], text])) }];
    }),
  );
}

/** @param {string} name */
export function isVariable(name) {
  return known.has(name);
}

/** @param {string} name */
export function nameOf(name) {
  return known.get(name)?.description || name;
}

/** @param {string} name @param {string} value */
export function labelOf(name, value) {
  return known.get(name)?.values.get(value) || value;
}

/** Whether a value of some variables has a description. @param {string[]} [names] */
export function hasDescriptions(names = [...known.keys()]) {
  return names.some((name) => known.get(name)?.values.size);
}
