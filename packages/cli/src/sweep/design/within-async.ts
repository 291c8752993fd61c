import { InputError } from "@steadyshop/core";

/** `within`, for work that takes time. */
export async function withinAsync<Result>(place: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
  }
}
